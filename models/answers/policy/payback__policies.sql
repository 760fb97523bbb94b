-- Two rows: today's policy, which accepts all of a year's business, and the recommended one.
{{ payback.mart() }}

with

    recommended as (
        select *
        from {{ ref("int_payback__policies") }}
        where policy = 'recommended' and all_accounts > 0
    ),

    today as (
        select
            cast(null as double) as cutoff,
            cast(null as double) as loss_weight,
            {%- for figure in ["accounts", "lent", "expected_value", "expected_loss", "value_on_thin_history"] %}
                all_{{ figure }}, all_{{ figure }} as {{ figure }},
            {%- endfor %}
            backtest_as_of,
            tested_dates,
            {%- for figure in ["lent_share", "gain", "gain_lower", "gain_upper", "gain_in_money", "gain_in_money_lower", "gain_in_money_upper"] %}
                case
                    when tested_at is not null then {{ "0e0" if "money" in figure else "1e0" }}
                end as backtest_{{ figure }},
            {%- endfor %}
            first_month,
            last_month
        from recommended
    ),

    both_policies as (
        select
            'today' as policy,
            'Accept everyone who was accepted.' as rule,
            {{ payback.policy_figures() }},
            first_month,
            last_month
        from today
        union all
        select policy, wording.rule, {{ payback.policy_figures() }}, first_month, last_month
        from recommended
        cross join {{ ref("int_payback__policy_advice") }} as wording
    )

select
    policy,
    both_policies.rule,
    wording.advice,
    {{ payback.month_start("first_month") }} as first_opened,
    {{ payback.month_start("last_month") }} as last_opened,
    cutoff,
    loss_weight,
    accounts,
    acceptance_rate,
    lent,
    expected_value,
    expected_loss,
    value_per_unit,
    loss_rate,
    lent_change,
    value_change,
    loss_change,
    backtest_as_of,
    backtest_dates,
    backtest_lent_share,
    backtest_gain,
    backtest_gain_lower,
    backtest_gain_upper,
    backtest_gain_in_money,
    backtest_gain_in_money_lower,
    backtest_gain_in_money_upper,
    (policy = 'recommended') = wording.is_in_force as is_in_force,
    value_on_thin_history
from both_policies
cross join {{ ref("int_payback__policy_advice") }} as wording
