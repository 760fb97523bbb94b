-- One row per stage that accounts came from and stage that they are in. 0 stands for off the book.
{{ payback.mart() }}

with

    earlier as (select * from {{ ref("int_payback__openings") }} where scenario = 'weighted'),

    today as (select * from {{ ref("payback__account_outlook") }})

select
    coalesce(earlier.stage, 0) as from_stage,
    coalesce(today.stage, 0) as to_stage,
    count(*) as accounts,
    {{ payback.money_sum("today.balance") }} as balance,
    {{ payback.money_sum("today.provision") }} as provision,
    {{ payback.money_sum("earlier.balance") }} as opening_balance,
    {{ payback.money_sum("earlier.provision") }} as opening_provision
from earlier
full outer join today on earlier.account_id = today.account_id
group by 1, 2
