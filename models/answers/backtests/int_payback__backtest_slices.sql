-- One row per backtest date, ranking, hundredth of the money and random group of accounts: the
-- money
-- lent and earned.
{{ config(materialized="view") }}

select
    known_at,
    ranking,
    cast(greatest(ceil(100 * share_spent), 1) as integer) as slice,
    account_group,
    {{ payback.exact_sum("lent") }} as lent,
    {{ payback.exact_sum("realised_value") }} as realised_value
from {{ ref("int_payback__backtest_ranks") }}
group by 1, 2, 3, 4
