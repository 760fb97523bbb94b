-- One row per customer of any product. A hash of the id alone places it, so that no other row,
-- and no engine, can move it.
with customers as (select distinct customer_id from {{ ref("stg_payback__accounts") }})

select
    customer_id,
    case
        when {{ payback.hash_number("sample", "customer_id") }} % 5 = 0 then 'holdout' else 'train'
    end as sample,
    cast({{ payback.hash_number("fold", "customer_id") }} % 10 + 1 as integer) as fold,
    -- A fit that cannot read everyone reads the customers who come first in this order.
    {{ payback.hash_number("fit", "customer_id") }} as fit_order
from customers
