-- One row per setting: the value that this run used. The currency is the book's own if none is set.
{{ payback.mart() }}

select
    concat('payback_', setting) as setting,
    case
        when setting = 'currency'
        then book.currency
        else {{ payback.json_field("concat('{\"value\": ', value, '}')", "value") }}
    end as value,
    is_default
from {{ ref("stg_payback__settings") }}
cross join (select max(currency) as currency from {{ ref("stg_payback__book") }}) as book
