-- One row per date, product, calendar month, state and next month's outcome: the accounts, what was
-- expected of them at opening, and the sums from which the next month's amounts are regressed on
-- the debt and on the account's size.
{%- set amounts = {
    "balance": "next_debt",
    "purchases": "greatest(next_debt - debt - next_interest - next_fees + next_payments, 0)",
    "fees": "next_fees",
    "commission": "next_commission",
    "costs": "next_costs",
} %}
select
    known_at,
    population,
    date_month - 1 - month_index as months_ago,
    state,
    outcome,
    has_curve,
    can_close_early,
    count(*) as accounts,
    max(weight) as weight,
    count(
        case when state != 'current' and outcome = 'current' and next_forborne = 1 then 1 end
    ) as resets,
    {{ payback.money_sum("1e4 * expected_1") }} / 1e4 as expected_defaults,
    {{ payback.money_sum("1e4 * expected_closing") }} / 1e4 as expected_closings,
    {{ payback.money_sum("1e4 * expected_closing * closing_climate") }}
    / 1e4 as closings_of_the_time,
    {%- for name, amount in amounts.items() %}
        {{ payback.money_sum(amount) }} as {{ name }},
        {{ payback.money_sum(amount ~ " * debt / room") }} as {{ name }}_by_use,
    {%- endfor %}
    {{ payback.money_sum("debt") }} as debt,
    {{ payback.money_sum("debt * debt / room") }} as debt_by_use,
    {{ payback.money_sum("size") }} as size,
    {{ payback.money_sum("size * debt / room") }} as size_by_use,
    {{ payback.money_sum("next_interest") }} as interest,
    {{ payback.money_sum("next_payments") }} as payments,
    {{ payback.money_sum("case when product = 'instalment' then least(instalment, debt) else debt end") }}
    as payable
from {{ ref("int_payback__conduct_months") }}
group by 1, 2, 3, 4, 5, 6, 7
