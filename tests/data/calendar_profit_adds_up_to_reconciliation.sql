-- A row for each measure whose months do not add up to its reconciled total. One that the book
-- cannot show is empty in every month.
{%- set measures = ["interest", "fees", "commission", "costs", "written_off", "recovered", "overheads", "profit"] %}
with

    totals as (
        {%- for measure in measures %}
            select '{{ measure }}' as measure, {{ payback.exact_sum(measure) }} as total
            from {{ ref("payback__calendar_profit") }} {{ "union all" if not loop.last }}
        {%- endfor %}
    )

select totals.measure, totals.total, reconciliation.mart_total
from totals
left join
    {{ ref("payback__reconciliation") }} as reconciliation
    on totals.measure = reconciliation.measure
where
    totals.total is not null
    and (reconciliation.mart_total is null or abs(totals.total - reconciliation.mart_total) > 0.01)
