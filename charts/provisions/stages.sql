-- The movement, with a line for each cause and a column for each stage.
with
    lines as (
        select
            stage,
            unnest(range(17)) as place,
            unnest([opening_provision, restatement, model_change, new_accounts, closures, write_offs, stage_changes,
                remeasurement, overlay_change, provision, undrawn_provision, overlay, written_off, recovered, impairment, balance, accounts]) as amount,
            unnest([
                if(is_opening_booked, 'Booked a month ago', 'A month ago, worked out again'),
                'Restated statements', 'Changes of model or assumption', 'New accounts', 'Repaid or sold',
                'Released on write-off', 'Changed stage', 'Remeasured', 'Change in overlays', 'Provision',
                'Of which on undrawn limits', 'Of which overlays', 'Written off in the month', 'Recovered in the month',
                'Impairment charge', 'Owed', 'Accounts'
            ]) as line
        from provisions
        where scenario = $scenario
    ),
    printed as (select *, if(line = 'Accounts', 0, 2) as places from lines)
select
    line as "Line",
    as_number(sum(amount) filter (stage = 1), places) as "Stage 1",
    as_number(sum(amount) filter (stage = 2), places) as "Stage 2",
    as_number(sum(amount) filter (stage = 3), places) as "Stage 3",
    as_number(sum(amount) filter (stage = 4), places) as "Lost from sight",
    as_number(sum(amount), places) as "All"
from printed
group by place, line, places
order by place
