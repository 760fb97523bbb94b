-- One row per account_id seen in the statements: their span, how they begin and how they end.
select
    account_id,
    count(*) as statements,
    min(month_index) as first_month,
    max(month_index) as last_month,
    min(case when balance > 0 or purchases > 0 then month_index end) as first_use_month,
    greatest(max(balance), 0) as highest_balance,
    min_by({{ payback.opening_balance() }}, month_index) as brought_forward,
    max_by(balance, month_index) as last_balance
from {{ ref("stg_payback__statements") }}
group by account_id
