-- One row per loan of `loan_totals` and month. Each total is spread over the paying months as its
-- schedule would spread it. Running totals are rounded, so that no cent is lost.
{{ config(materialized="ephemeral") }}
{%- set book = payback.loaded_book() %}

{% call payback.if_shape("loan_totals") %}
with

    loans as (select * from {{ ref("stg_payback__loan_histories") }}),

    ages as ({{ payback.whole_numbers("month", 0, 300 * 12) }}),

    -- A loan that paid for longer than its term has its schedule stretched.
    months as (
        select
            loans.*,
            ages.month,
            opened_month + ages.month as month_index,
            least(paying_months, term_months) as last_step,
            case
                when principal >= amount or status = 'paid'
                then term_months
                else least(paying_months, term_months)
            end as whole_step,
            least(ages.month, paying_months)
            * least({{ payback.divide("term_months", "paying_months") }}, 1) as step
        from loans
        inner join ages on ages.month <= loans.months
    ),

    shares as (
        select
            *,
            coalesce(
                {{ payback.divide("amount - " ~ payback.scheduled_balance("step"), "amount - " ~ payback.scheduled_balance("whole_step")) }},
                0
            ) as principal_share,
            coalesce(
                {{ payback.divide(payback.scheduled_interest("step"), payback.scheduled_interest("last_step")) }},
                {{ payback.divide("step", "last_step") }},
                0
            ) as interest_share
        from months
    ),

    running as (
        select
            *,
            {%- for name, share in {"principal": "principal_share", "interest": "interest_share"}.items() %}
                case
                    when month >= paying_months
                    then {{ name }}
                    else {{ payback.cents(book, name ~ " * " ~ share) }}
                end as {{ name }}_so_far,
            {%- endfor %}
            case
                when status = 'written_off'
                then case when month = months then costs else 0 * costs end
                when month >= paying_months
                then costs
                else {{ payback.cents(book, "costs * interest_share") }}
            end as costs_so_far
        from shares
    ),

    monthly as (
        select
            *,
            {%- for name in ["principal", "interest", "costs"] %}
                {{ name }}_so_far
                - coalesce(lag({{ name }}_so_far) over by_month, 0) as {{ name }}_now,
            {%- endfor %}
            case when month = paying_months then fees_paid end as fees_now,
            -- The lender says that it is paid, so what it did not collect is a cost, not a default.
            -- A thousandth is only rounding.
            case
                when status = 'paid' and month = months and amount - principal > amount / 1000
                then amount - principal
            end as forgone,
            case when month = loss_month then greatest(amount - principal, 0) else 0 end as loss,
            case
                when month >= loss_month or (status = 'paid' and month >= paying_months)
                then 0
                else amount - principal_so_far
            end as balance,
            case
                when status = 'paid' or month > loss_month
                then 0
                when status != 'written_off' and days_past_due is not null
                then greatest(days_past_due - 30 * (months - month), 0)
                -- The file may have been made before its last month's instalment was due.
                when status = 'open' and paying_months >= age - 1
                then 0
                -- An open loan is as late as its payments are behind, but only since the last, and
                -- it is not in default unless the lender says so.
                when status = 'open'
                then
                    least(
                        30 * greatest(month - paying_months, 0),
                        {{ payback.days_behind("month", "greatest(by_cash, (principal + interest) / nullif(instalment, 0))") }},
                        {{ payback.setting("default_days") }} - 1
                    )
                else 30 * greatest(month - paying_months, 0)
            end as days_late
        from running {{ payback.account_windows() }}
    )

select
    account_id,
    month_index,
    balance,
    case when month = 0 then amount else 0 end as purchases,
    principal_now + interest_now + coalesce(fees_now, 0) as payments,
    interest_now as interest,
    fees_now as fees,
    coalesce(costs_now + forgone, costs_now, forgone) as costs,
    loss as written_off,
    case when month = months then recovered end as recovered,
    {%- for name in ["cash_advances", "commission", "minimum_due", "block_code"] %}
        null as {{ name }},
    {%- endfor %}
    {{ payback.days_with_status("days_late", "month = loss_month or (status = 'default' and month = months)") }}
    as days_past_due,
    balance as derived_balance,
    0 as derived_purchases,
    case when principal_paid is null then principal_now else 0 end
    + case when interest_paid is null then interest_now else 0 end as derived_payments,
    case when interest_paid is null then interest_now else 0 end as derived_interest,
    case when principal_paid is null then loss else 0 end as derived_written_off,
    forgone as derived_costs,
    0 as derived_recovered,
    status = 'written_off' or days_past_due is null as is_aged
from monthly
{% endcall %}
