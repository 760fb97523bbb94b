-- One row per pricing scenario and assumption: its value and where that came from.
with

    assumptions as ({{ payback.pricing_assumption_rows() }}),

    given as ({{ payback.given_pricing_rows() }}),

    scenarios as (select distinct scenario from given),

    -- The first of these that has a value is used.
    candidates as (
        select scenario, assumption, value, 'given' as source, 1 as preference
        from given
        union all
        select
            scenario,
            'outcome_months' as assumption,
            {{ payback.setting("outcome_months") }} as value,
            '{{ "default" if payback.given_setting("outcome_months") is none else "given" }}'
            as source,
            1 as preference
        from scenarios
        union all
        select scenario, assumption, round(value, 10) as value, source, 2 as preference
        from {{ ref("int_payback__pricing_measures") }}
        where value is not null
        union all
        select
            scenarios.scenario,
            assumptions.assumption,
            case when assumptions.has_default then assumptions.paper_value end as value,
            case when assumptions.has_default then 'default' else 'missing' end as source,
            3 as preference
        from scenarios
        inner join assumptions on assumptions.has_default or assumptions.needed_by != 'none'
        union all
        select
            'published_example' as scenario,
            assumption,
            paper_value as value,
            'published' as source,
            1 as preference
        from assumptions
        where paper_value is not null
    ),

    ranked as (
        select
            *, row_number() over (partition by scenario, assumption order by preference) as choice
        from candidates
    )

select
    ranked.scenario,
    ranked.assumption,
    ranked.value,
    ranked.source,
    assumptions.needed_by,
    assumptions.meaning
from ranked
inner join assumptions on ranked.assumption = assumptions.assumption
where ranked.choice = 1
