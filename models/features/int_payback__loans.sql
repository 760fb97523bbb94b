-- One row per instalment account: the months on book in which it was at risk, and how it ended.
-- Month 1 is the month it opened. A loan that cannot be placed in time says why it is left out.
with
    loans as (
        select
            *,
            case
                when left_month <= least(default_month, repaid_month, last_month)
                then null
                else least(default_month, repaid_month)
            end as end_month
        from {{ ref("int_payback__accounts") }}
        left join ({{ payback.left_months() }}) as leavers using (account_id)
        where product = 'instalment'
    )

select
    account_id,
    customer_id,
    opened_month,
    book_last_month,
    amount,
    term_months,
    annual_rate,
    case
        when first_month is null
        then 'without_statements'
        when opened_month is null
        then 'without_opening_date'
        when least(first_use_month, end_month, last_month) < opened_month
        then 'drawn_before_opening'
        when had_ended_when_first_seen
        then 'ended_before_first_statement'
    end as left_out_for,
    greatest(first_month - opened_month, 0) as entry_month,
    coalesce(end_month, least(left_month, last_month)) - opened_month + 1 as exit_month,
    case
        when end_month is null
        then 'open'
        when end_month = default_month
        then 'defaulted'
        when end_month - opened_month + 1 < term_months
        then 'prepaid'
        else 'matured'
    end as outcome
from loans
