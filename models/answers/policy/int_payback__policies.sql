-- One row per rule: what it would lend, earn and lose on a year's business, and what the rule that
-- the same recipe chose at a backtest's date went on to do.
with

    rules as {{ payback.fitted("policy", "rules") }},

    thin as (
        select distinct member_id, true as is_thin
        from {{ ref("int_payback__value_warnings") }}
        where problem in ('valued_past_oldest_age', 'valued_outside_experience', 'unseen_value')
    ),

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
            {{ payback.exact_sum("case when is_thin then expected_value else 0 end") }}
            as all_value_on_thin_history,
            {{ payback.exact_sum("case when is_thin and is_taken then expected_value else 0 end") }}
            as value_on_thin_history,
            min(opened_month) as first_month,
            max(opened_month) as last_month
        from
            (
                select policy, candidates.*, is_thin, {{ payback.is_accepted() }} as is_taken
                from {{ ref("int_payback__candidates") }} as candidates
                inner join rules on rules.product in ('all', candidates.product)
                left join thin on candidates.member_id = thin.member_id
                where known_at = 'now'
            ) as decided
        group by policy
    )

select
    rules.*,
    year.all_accounts,
    year.accounts,
    {%- for amount in ["lent", "expected_value", "expected_loss", "value_on_thin_history"] %}
        year.all_{{ amount }}, year.{{ amount }},
    {%- endfor %}
    year.first_month,
    year.last_month,
    evidence.tested_at,
    evidence.tested_dates,
    evidence.dates_gained,
    evidence.dates_lost,
    evidence.is_evidence,
    cast(evidence.tested_at || '-01' as date) as backtest_as_of
    {%- for figure in ["lent_share", "gain", "gain_lower", "gain_upper", "gain_in_money", "gain_in_money_lower", "gain_in_money_upper"] %}
        , evidence.{{ figure }} as backtest_{{ figure }}
    {%- endfor %}
from rules
left join year on rules.policy = year.policy
left join {{ payback.fitted("policy", "evidence") }} as evidence on rules.policy = evidence.policy
