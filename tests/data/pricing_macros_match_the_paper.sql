-- Paper 3's second example with N_R following the rate, priced as an analyst would, by calling the
-- macros with terms of their own. The expected profits are its integral, taken exactly.
{%- set months = payback.months_to_repay(900, 36, 0.03) %}
{%- set seed = ref("seed_payback__paper_profits") %}
{% call payback.once_seeded(seed) %}
with

    expected as (
        select monthly_rate, exact_profit_with_varying_months as profit
        from {{ seed }}
        where model = 'with_transactor_score'
    ),

    applicants as (
        select *
        from {{ ref("int_payback__pricing_applicants") }}
        where scenario = 'published_example' and model = 'with_transactor_score'
    ),

    offers as (
        select
            expected.*,
            applicants.weight,
            {{ payback.take_probability("monthly_good", take_intercept=3, take_rate_slope=10, take_good_slope=2) }}
            as take,
            {{
                payback.expected_profit(
                    "monthly_good",
                    "transactor_probability",
                    months_to_repay=months,
                    purchases=9,
                    transactor_purchases=72,
                    commission_rate=0.02,
                    funding_rate="0.005 + 0.005",
                    loss_given_default=0.6,
                )
            }} as own_profit
        from expected
        left join applicants on true
    )

select monthly_rate
from offers
group by monthly_rate, profit
having
    not coalesce(
        abs(sum(weight * take * greatest(own_profit, 0)) / sum(weight) - profit) < 1e-4, false
    )
{% endcall %}
