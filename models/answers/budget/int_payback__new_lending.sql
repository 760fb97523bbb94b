-- One row per scenario, policy, product and month on book: what new accounts do for each 1 paid out
-- to them as they open. They are a sample of the last twelve months' accounts, as far as the policy
-- accepts them. `usual_volume` is what those months paid out in each.
{%- set flows = payback.book_flows() %}
{%- set losses = ["loss", "discounted_loss", "loss_in_default"] %}
with

    sampled as (
        select
            valued.member_id,
            valued.population,
            max(case when valued.product = 'instalment' then accounts.amount else 1 end) as size
            {%- for role in ["recommended", "in_force"] %}
                , bool_or(role = '{{ role }}' and {{ payback.is_accepted() }}) as is_{{ role }}
            {%- endfor %}
        from {{ ref("int_payback__values") }} as valued
        inner join {{ ref("int_payback__outlook_accounts") }} as accounts using (account_id)
        inner join
            {{ ref("int_payback__decision_rules") }} as rules
            on valued.population = rules.population
        where purpose = 'account' and known_at = 'now' and is_like_new_lending
        group by valued.member_id, valued.population
    ),

    -- Each product's sample stands for a month of its lending, if the last year had any.
    weights as (
        select
            population,
            sum(coalesce(monthly_size, 0)) over () > 0 as is_lending,
            coalesce(monthly_size, 0) / sample_size as month_share
        from
            (
                select population, {{ payback.exact_sum("size") }} as sample_size
                from sampled
                group by population
            ) as sizes
        left join ({{ payback.last_years_lending() }}) as lending using (population)
    ),

    projected as (
        select
            scenario,
            sampled.population,
            is_recommended,
            is_in_force,
            step,
            {%- for name in flows %} {{ payback.money_sum(name) }} as {{ name }}, {%- endfor %}
            {{ payback.money_sum("lost") }} as loss,
            {{ payback.money_sum("lost * power(1 + annual_rate / 12, - step)") }}
            as discounted_loss,
            {{ payback.money_sum("still_to_lose") }} as loss_in_default
        from {{ ref("int_payback__workouts") }}
        inner join {{ ref("int_payback__starts") }} as starts using (start_id)
        inner join sampled on starts.member_id = sampled.member_id
        where {{ payback.has_purpose("growth") }}
        group by scenario, sampled.population, is_recommended, is_in_force, step
    ),

    cohorts as (
        select
            scenario,
            policy,
            population,
            step,
            is_lending
            {%- for name in flows + losses %}
                ,
                {{ payback.exact_sum("case when is_lending then month_share else 1 end * " ~ name) }}
                as {{ name }}
            {%- endfor %}
        from projected
        inner join weights using (population)
        cross join (values ('today'), ('recommended'), ('in_force')) as listed(policy)
        where
            policy = 'today'
            or (policy = 'recommended' and is_recommended)
            or (policy = 'in_force' and is_in_force)
        group by scenario, policy, population, step, is_lending
    ),

    totals as (
        select
            *,
            sum(case when step = 1 then purchases end) over (
                partition by scenario, policy
            ) as paid_out,
            sum(
                case when step = 1 and policy = 'today' and is_lending then purchases else 0 end
            ) over (partition by scenario) as usual_volume
        from cohorts
    )

select
    scenario,
    policy,
    population,
    step,
    {%- for name in flows + losses %} {{ name }} / paid_out as {{ name }}, {%- endfor %}
    usual_volume
from totals
where paid_out > 0
