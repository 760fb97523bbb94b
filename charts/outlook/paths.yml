queries:
  paths: |
    select words(scenario) as scenario, month, value
    from scenario_paths
    where driver = $driver and (months_ahead >= 0 or scenario = 'base')
    order by scenario_paths.scenario != 'base', scenario, month
charts:
  - {title: So far and as forecast, type: line, query: paths, x: month, x_format: month, y: value, y_format: number, series: scenario}
