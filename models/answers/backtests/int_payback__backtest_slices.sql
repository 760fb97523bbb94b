-- One row per backtest date, ranking, hundredth of the money and random group of accounts: what was
-- lent and earned. A hash breaks ties, and an account that a ranking cannot score comes last. A
-- product of which it scores none, as a paper's scorecard may, is cut back evenly.
with

    accounts as (select * from {{ ref("int_payback__backtest_accounts") }}),

    scores as (
        select known_at, 'value' as ranking, account_id, value_per_unit as score
        from accounts
        union all
        select known_at, 'rate' as ranking, account_id, annual_rate as score
        from accounts
        union all
        select
            known_at,
            'margin' as ranking,
            account_id,
            annual_rate - margin_default_probability as score
        from accounts
        union all
        select known_at, 'current_score' as ranking, account_id, ranking as score
        from {{ ref("int_payback__current_scores") }}
        where known_at != 'now'
        union all
        select known_at, scorecard as ranking, account_id, ranking as score
        from {{ ref("int_payback__scores") }}
        where known_at != 'now' and kind = 'scorecard'
    ),

    rankings as (select distinct known_at, ranking from scores where score is not null),

    scored as (
        select
            accounts.*,
            ranking,
            score,
            count(score) over (partition by known_at, ranking, product) = 0 as is_apart
        from accounts
        inner join rankings using (known_at)
        left join scores using (known_at, ranking, account_id)
    ),

    ranked as (
        select
            *,
            {{ payback.divide("sum(cast(lent as decimal(28, 6))) over best_first", "cast(sum(cast(lent as decimal(28, 6))) over (partition by known_at, ranking, is_apart) as double)") }}
            as share_spent
        from scored
        window
            best_first as (
                partition by known_at, ranking, is_apart
                order by round(score, 10) desc nulls last, tie_order asc, account_id asc
                rows between unbounded preceding and current row
            )
    )

select
    known_at,
    ranking,
    cast(greatest(ceil(100 * share_spent - 1e-10), 1) as integer) as slice,
    account_group,
    is_evidence,
    count(*) as accounts,
    count(case when has_defaulted then 1 end) as defaults
    {%- for amount in ["lent", "realised_value", "paid_out", "open_balance"] %}
        , {{ payback.exact_sum(amount) }} as {{ amount }}
    {%- endfor %}
from ranked
where share_spent is not null
group by 1, 2, 3, 4, 5
