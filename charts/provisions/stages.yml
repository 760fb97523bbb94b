queries:
  stages: |
    select ['1. Performing', '2. Raised risk', '3. In default', 'Lost from sight'][stage] as name, provision
    from provisions
    where scenario = $scenario
    order by stage
  movements: |
    select
        unnest(['Restated', 'Models', 'Overlays', 'New accounts', 'Repaid', 'Written off', 'Changed stage', 'Remeasured']) as name,
        unnest([sum(restatement), sum(model_change), sum(overlay_change), sum(new_accounts), sum(closures), sum(write_offs), sum(stage_changes), sum(remeasurement)]) as amount
    from provisions
    where scenario = $scenario
charts:
  - {title: Provision, type: bars, query: stages, x: name, x_format: text, y: provision, y_format: money}
  - {title: Change in the month, type: bars, query: movements, x: name, x_format: text, y: amount, y_format: money}
