-- One row per backtest date and measure: what was projected of the accounts open then, beside what
-- they did and the naive forecast.
{{ payback.mart() }}

{%- set sums = [
    "payments", "interest", "written_off", "prepaid_variance", "prepaid_drift", "payment_drift",
    "written_off_variance", "written_off_drift",
] %}
with

    measures as (
        select 'payments' as measure, 12 as most_months
        union all
        select 'interest' as measure, 12 as most_months
        union all
        select 'written_off' as measure, 12 as most_months
        union all
        select 'written_off_to_date' as measure, 1200 as most_months
    ),

    book as (select max(month_index) as last_month from {{ ref("int_payback__calendar") }}),

    projected as (
        select
            known_at,
            measure,
            max(step) as months,
            {{ payback.exact_sum("case when step = 1 then opening_balance end") }} as balance
            {%- for name in sums %}, {{ payback.exact_sum(name) }} as {{ name }} {%- endfor %}
        from {{ ref("int_payback__book_months") }}
        inner join {{ ref("int_payback__outlook_dates") }} using (known_at)
        inner join book on date_month + step <= last_month
        inner join measures on step <= most_months
        where known_at != 'now'
        group by known_at, measure
    ),

    happened as (
        select
            positions.known_at,
            ledger.month_index - positions.date_month as step,
            sum(ledger.payments) as payments,
            sum(ledger.interest) as interest,
            sum(ledger.written_off) as written_off
        from {{ ref("int_payback__ledger") }} as ledger
        inner join
            {{ ref("int_payback__positions") }} as positions
            on ledger.account_id = positions.account_id
            and ledger.month_index > positions.date_month
        inner join
            {{ ref("int_payback__open_accounts") }} as starts
            on positions.position_id = starts.position_id
        where positions.known_at != 'now'
        group by positions.known_at, ledger.month_index - positions.date_month
    ),

    {%- for name, source in {"actuals": "happened", "naives": ref("int_payback__naive_forecasts")}.items() %}
        {{ name }} as (
            select
                projected.known_at,
                projected.measure,
                {{ payback.exact_sum("case when measure = 'payments' then other.payments when measure = 'interest' then other.interest else other.written_off end") }}
                as amount
            from projected
            left join
                {{ source }} as other
                on projected.known_at = other.known_at
                and projected.months >= other.step
            group by projected.known_at, projected.measure
        ),
    {%- endfor %}

    compared as (
        select
            known_at,
            measure,
            months,
            balance,
            case
                when measure = 'payments'
                then payments
                when measure = 'interest'
                then interest
                else written_off
            end as projected,
            case
                when measure = 'payments'
                then {{ payback.flow_margin("payments") }}
                -- Whatever speeds or stops the payments takes their interest with it.
                when measure = 'interest'
                then
                    coalesce(
                        {{ payback.flow_margin("payments") }} * abs(interest) / nullif(payments, 0),
                        0
                    )
                else {{ payback.flow_margin("written_off") }}
            end as margin,
            coalesce(actuals.amount, 0) as actual,
            naives.amount as naive
        from projected
        inner join actuals using (known_at, measure)
        inner join naives using (known_at, measure)
    )

select
    known_at as as_of,
    measure,
    months,
    balance,
    projected,
    greatest(projected - margin, 0) as projected_lower,
    projected + margin as projected_upper,
    actual,
    naive,
    {{ payback.divide("projected - actual", "actual") }} as error,
    {{ payback.divide("naive - actual", "actual") }} as naive_error,
    abs(projected - actual) <= margin as is_inside
from compared
where measure != 'interest' or actual != 0
