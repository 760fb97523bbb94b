-- The training accounts' months, summed two ways in one pass, for each date and product.
-- A row with an `outcome` is a roll: a calendar month, a state and the next month's outcome. It has
-- the accounts, what was expected of them at opening, and the sums from which the next month's
-- amounts are regressed on the debt and on the account's size.
-- A row without is a pattern of conduct among accounts that were up to date. It has the defaults
-- that followed, in three months and in the nine after, and those that were expected at opening.
{%- set traits = payback.conduct_traits() | join(", ") %}
{%- set amounts = {
    "balance": "next_debt",
    "purchases": "greatest(next_debt - debt - next_interest - next_fees + next_payments, 0)",
    "fees": "next_fees",
    "commission": "next_commission",
    "costs": "next_costs",
} %}
with

    months as (
        select *, date_month - 1 - month_index as months_ago
        from {{ ref("int_payback__conduct_months") }}
    )

select
    known_at,
    population,
    has_curve,
    state,
    months_ago,
    outcome,
    can_close_early,
    {{ traits }},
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
    as payable,
    {{ payback.money_sum("case when months_to_default <= 3 then weight end") }} as defaults_soon,
    {{ payback.money_sum("case when months_to_default > 3 then weight end") }} as defaults_later
    {%- for when in [1, 2, 3, "later"] %}
        ,
        {{ payback.money_sum("1e4 * weight * expected_" ~ when ~ " * " ~ ("later" if when == "later" else "soon") ~ "_climate") }}
        / 1e4 as expected_{{ when }}
    {%- endfor %}
from months
group by
    grouping sets (
        (known_at, population, has_curve, state, months_ago, outcome, can_close_early),
        (known_at, population, has_curve, state, {{ traits }})
    )
having outcome is not null or state = 'current'
