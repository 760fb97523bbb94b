-- One row per backtest date, ranking or policy, slice and random group of accounts: the money lent
-- and earned. A ranking has a slice for each hundredth of the money, and a policy one for the
-- accounts that the rule of that date accepts and one for the rest.
with

    rules as {{ payback.fitted("policy", "rules", every_date=true) }},

    placed as (
        select
            known_at,
            'ranking' as kind,
            ranking as name,
            0 as least_share,
            greatest(ceil(100 * share_spent), 1) as slice,
            account_group,
            lent,
            realised_value
        from {{ ref("int_payback__backtest_ranks") }}
        union all
        select
            known_at,
            'policy' as kind,
            policy as name,
            -- Its rival is today's policy cut back to the budget, so a budget left unspent counts
            -- against it. A ceiling or a floor may forbid spending it.
            case
                when loss_weight > 0 or min_value_per_unit > 0 then 0 else budget_share
            end as least_share,
            case when {{ payback.is_accepted("expected_lent") }} then 1 else 2 end as slice,
            account_group,
            lent,
            realised_value
        from {{ ref("int_payback__backtest_accounts") }}
        inner join rules using (known_at)
    )

select
    known_at,
    kind,
    name,
    cast(least_share as double) as least_share,
    cast(slice as integer) as slice,
    account_group,
    {{ payback.exact_sum("lent") }} as lent,
    {{ payback.exact_sum("realised_value") }} as realised_value
from placed
group by 1, 2, 3, 4, 5, 6
