-- One row per plan, scenario, product and coming month: the open book, and each month's new lending
-- at its age. The plan `growth` lends what the receipts allow. Any other is a policy, at the
-- budget's volume.
{%- set given = payback.setting("budget") %}
{%- set volumes = given.get("new_lending", [])[:36] %}
{%- set growth = "cast(" ~ (1 + given.get("growth", 0)) ~ " as double)" %}
{%- set lines = payback.book_flows() + ["cost_of_funds", "overheads", "provision", "first_provision", "spare_cash"] %}
with

    parts as (select * from {{ ref("int_payback__plan_parts") }}),

    new_lending as (select * from {{ ref("int_payback__new_lending") }}),

    modelled as (
        select population, max(usual_volume) as usual_volume from new_lending group by population
    ),

    -- Last year's volume cannot be planned if over 1% of its accounts are of a product without a
    -- value model, since the budget would be too low.
    unmodelled as (
        select
            coalesce(
                100 * sum(case when usual_volume is null then new_accounts end) > sum(new_accounts),
                false
            ) as is_too_much
        from ({{ payback.last_years_lending() }}) as lending
        left join modelled using (population)
    ),

    usual as (
        select
            coalesce(usual_volume, 0) as usual_volume,
            {% if volumes -%} {{ volumes | max == 0 }} or usual_volume is not null
            {%- else -%} not is_too_much
            {%- endif %} as can_plan
        from (select max(usual_volume) as usual_volume from modelled) as known
        cross join unmodelled
    ),

    volumes as (
        select
            plan,
            plan as part,
            scenario,
            step,
            {% if volumes -%}
                cast(
                    case
                        {%- for volume in volumes %}
                            when step = {{ loop.index }} then {{ volume }}
                        {%- endfor %}
                        else {{ volumes | last }}
                    end as double
                )
                * power({{ growth }}, greatest(step - {{ volumes | length }}, 0) / 12e0)
            {%- else -%}
                -- The middle of last year was five and a half months before its end.
                usual_volume
                * {{ 1 if payback.planned_policy() == "today" else payback.setting("policy").budget_share }}
                * power({{ growth }}, (step + 55e-1) / 12)
            {%- endif %} as volume
        from (select distinct scenario, step from parts) as steps
        cross join (values ('today'), ('recommended'), ('in_force')) as listed(plan)
        inner join usual on can_plan
        union all
        select
            'growth' as plan,
            '{{ payback.planned_policy() }}' as part,
            scenario,
            step,
            new_lending as volume
        from {{ payback.fitted("growth", "months") }} as months
    ),

    scaled as (
        select plan, parts.*, parts.step as plan_step, 1e0 as volume
        from parts
        inner join (select distinct plan from volumes) as plans on part = 'open'
        union all
        select plan, parts.*, volumes.step + parts.step - 1 as plan_step, volume
        from volumes
        inner join parts on volumes.scenario = parts.scenario and volumes.part = parts.part
        where volumes.step + parts.step - 1 <= (select max(known.step) from parts as known)
    ),

    sums as (
        select
            plan,
            scenario,
            population,
            plan_step as step,
            {{ payback.exact_sum("case when part != 'open' and scaled.step = 1 then volume * purchases else 0 end") }}
            as new_lending
            {%- for name in lines %}
                , {{ payback.exact_sum("volume * " ~ name) }} as {{ name }}
            {%- endfor %}
        from scaled
        group by plan, scenario, population, plan_step
    ),

    opened as (
        select
            *,
            coalesce(
                lag(provision) over (partition by plan, scenario, population order by step),
                first_provision
            ) as opening_provision
        from sums
    ),

    charged as (
        select *, written_off - recovered + provision - opening_provision as impairment from opened
    )

select
    charged.*,
    {{ payback.month_start("date_month + step") }} as month,
    greatest(opening_balance + purchases + interest + fees - payments - written_off, 0) as balance,
    interest + fees + commission - costs - overheads - cost_of_funds - impairment as profit
from charged
inner join {{ ref("int_payback__outlook_dates") }} on known_at = 'now'
