-- One row: the book's first and last month. Statements of unknown accounts move neither.
select min(first_month) as first_month, max(last_month) as last_month
from {{ ref("stg_payback__account_spans") }}
where
    account_id
    in (select accounts.account_id from {{ ref("stg_payback__accounts_loaded") }} as accounts)
