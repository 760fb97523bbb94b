-- One row per backtest date and fifth of the next year's accounts by value per unit, and one for
-- `all`: what was expected beside what happened. A card is followed to the horizon, as it is
-- valued.
{{ payback.mart() }}

{%- set margin = payback.z_95() ~ " * sqrt(greatest(squares - 2 * realised * products + realised * realised * lent_squares, 0)) / lent" %}
with

    accounts as (
        select
            tested.known_at,
            ntile(5) over (
                partition by tested.known_at
                order by round(tested.value_per_unit, 10), tested.tie_order, tested.account_id
            ) as fifth,
            tested.expected_lent as lent,
            tested.expected_value,
            tested.default_probability,
            tested.open_balance,
            tested.paid_out,
            tested.expected_value_so_far,
            tested.realised_value_in_horizon as earned,
            facts.default_month is not null
            and (
                facts.product = 'instalment'
                or facts.default_month
                < facts.first_use_month + {{ payback.setting("horizon_months") }}
            ) as has_defaulted
        from {{ ref("int_payback__backtest_accounts") }} as tested
        inner join
            {{ ref("int_payback__accounts") }} as facts on tested.account_id = facts.account_id
        where tested.expected_lent > 0
    ),

    sums as (
        select
            known_at,
            fifth,
            count(*) as accounts,
            count(case when has_defaulted then 1 end) as defaults,
            {%- for amount in ["lent", "expected_value", "expected_value_so_far", "default_probability", "open_balance", "paid_out"] %}
                {{ payback.exact_sum(amount) }} as {{ amount }},
            {%- endfor %}
            {{ payback.exact_sum("earned") }} / {{ payback.exact_sum("lent") }} as realised,
            sum(earned * earned) as squares,
            sum(earned * lent) as products,
            sum(lent * lent) as lent_squares
        from accounts
        group by grouping sets ((known_at), (known_at, fifth))
    )

select
    {{ payback.month_start("dates.last_month") }} as as_of,
    coalesce({{ payback.to_text("fifth") }}, 'all') as fifth,
    accounts,
    sums.lent,
    expected_value / sums.lent as expected_value_per_unit,
    expected_value_so_far / sums.lent as expected_so_far_per_unit,
    realised as realised_value_per_unit,
    round(realised - {{ margin }}, 9) as realised_lower,
    round(realised + {{ margin }}, 9) as realised_upper,
    default_probability / accounts as expected_default_rate,
    {{ payback.divide("defaults", "accounts") }} as realised_default_rate,
    {{ payback.divide("open_balance", "paid_out") }} as share_still_owed,
    fifth is null as is_total
from sums
inner join {{ ref("int_payback__dates") }} as dates on sums.known_at = dates.known_at
