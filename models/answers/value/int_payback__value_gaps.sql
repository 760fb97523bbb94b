-- One row per cell of the value models: its effect on each rate, and how far the typical
-- applicant's lies above it. The amount lent is a term of the offer here, since it is priced.
with
    effects as (
        select
            cell_id
            {%- for rate in payback.value_rates() %}
                , sum(case when rate = '{{ rate }}' then effect else 0 end) as {{ rate }}_effect
            {%- endfor %}
        from {{ payback.fitted("value", "effects") }} as fitted
        group by cell_id
    )

select
    findings.population,
    findings.attribute,
    findings.cell_id,
    findings.finding,
    {%- for rate in payback.value_rates() %}
        coalesce(own.{{ rate }}_effect, 0) as {{ rate }}_effect,
        coalesce(typical.{{ rate }}_effect, 0)
        - coalesce(own.{{ rate }}_effect, 0) as {{ rate }}_gap,
    {%- endfor %}
    case
        when findings.attribute in ('amount', 'first_purchase')
        then 'lender_term'
        else findings.role
    end as role
from {{ ref("int_payback__findings") }} as findings
left join effects as own on findings.cell_id = own.cell_id
left join effects as typical on findings.typical_cell_id = typical.cell_id
where findings.population like 'value%'
