-- One row per rule: what it would lend, earn and lose on a year's business, and what the rule that
-- the same recipe chose at the latest backtest date went on to do.
with

    rules as {{ payback.fitted("policy", "rules", every_date=true) }},

    year as (
        select
            policy,
            count(*) as all_accounts,
            count(case when is_taken then 1 end) as accounts,
            {%- for amount in ["lent", "expected_value", "expected_loss"] %}
                {{ payback.exact_sum(amount) }} as all_{{ amount }},
                {{ payback.exact_sum("case when is_taken then " ~ amount ~ " else 0 end") }}
                as {{ amount }},
            {%- endfor %}
            min(opened_month) as first_month,
            max(opened_month) as last_month
        from
            (
                select *, {{ payback.is_accepted() }} as is_taken
                from {{ ref("int_payback__candidates") }}
                inner join rules using (known_at)
                where known_at = 'now'
            ) as decided
        group by policy
    ),

    tested as (
        select
            known_at,
            name as policy,
            {{ payback.divide(payback.exact_sum("case when slice = 1 then lent else 0 end"), payback.exact_sum("lent")) }}
            as lent_share,
            {{ payback.exact_sum("case when slice = 1 then realised_value else 0 end") }} as earned,
            {{ payback.exact_sum("realised_value") }} as all_earned,
            max(least_share) as least_share,
            max(known_at) over () as latest
        from {{ ref("int_payback__backtest_slices") }}
        where kind = 'policy'
        group by known_at, name
    )

select
    rules.*,
    year.all_accounts,
    year.accounts,
    {%- for amount in ["lent", "expected_value", "expected_loss"] %}
        year.all_{{ amount }}, year.{{ amount }},
    {%- endfor %}
    year.first_month,
    year.last_month,
    tested.known_at as tested_at,
    {{ payback.month_start("dates.last_month") }} as backtest_as_of,
    tested.lent_share as backtest_lent_share,
    case
        when tested.all_earned > 0
        then {{ payback.divide("tested.earned", "tested.lent_share * tested.all_earned") }}
    end as backtest_gain,
    case when tested.all_earned > 0 then intervals.gain_lower end as backtest_gain_lower,
    case when tested.all_earned > 0 then intervals.gain_upper end as backtest_gain_upper,
    tested.earned
    - greatest(tested.lent_share, tested.least_share) * tested.all_earned as backtest_gain_in_money,
    intervals.lead_lower as backtest_gain_in_money_lower,
    intervals.lead_upper as backtest_gain_in_money_upper
from rules
left join year on rules.policy = year.policy
left join tested on rules.policy = tested.policy and tested.known_at = tested.latest
left join {{ ref("int_payback__dates") }} as dates on tested.known_at = dates.known_at
left join
    {{ payback.fitted("resampling", "policies", every_date=true) }} as intervals
    on tested.known_at = intervals.known_at
    and tested.policy = intervals.policy
where rules.known_at = 'now'
