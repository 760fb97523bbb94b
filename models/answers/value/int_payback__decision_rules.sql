-- Two rows per value model: the `recommended` rule, and the one `in_force`. That is the same rule
-- once it is adopted, and until then today's policy within the lender's own limits. For a
-- product that no rule was chosen for, both rows are today's policy.
{{ config(materialized="view") }}

{%- set floor = payback.setting("policy").get("min_value_per_unit") %}
with

    rules as {{ payback.fitted("policy", "rules") }},

    chosen as (
        select
            population,
            recommended.policy is not null as has_policy,
            coalesce(
                recommended.is_adopted
                or (recommended.policy is not null and {{ payback.setting("policy").adopt }}),
                false
            ) as is_adopted
        from (values ('value_loans'), ('value_cards')) as listed(population)
        left join
            rules as recommended
            on recommended.policy = 'recommended'
            and recommended.product in ('all', {{ payback.value_product("population") }})
    ),

    roles as (
        select chosen.*, role, role = 'recommended' and has_policy or is_adopted as is_the_rule
        from chosen
        cross join (values ('recommended'), ('in_force')) as listed(role)
    ),

    hurdle as (
        select count(monthly_hurdle) > 0 as has_hurdle from {{ ref("int_payback__hurdle_rates") }}
    )

select
    population,
    role,
    has_policy,
    '{{ payback.setting("product") }}'
    in ('all', {{ payback.value_product("population") }}) as is_studied,
    has_hurdle,
    is_the_rule,
    case when rules.policy is null or not has_policy then -1e9 else rules.cutoff end as cutoff,
    case when has_policy then coalesce(rules.loss_weight, 0) else 0 end as loss_weight,
    coalesce(
        rules.min_value_per_unit, cast({{ "null" if floor is none else floor }} as double)
    ) as min_value_per_unit
from roles
cross join hurdle
left join rules on rules.policy = case when is_the_rule then 'recommended' else 'limits' end
