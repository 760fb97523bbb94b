-- One row per ranking of ours that lost a backtest at a budget of 0.7, and per date that was asked
-- for and could not be tested, for `input_problems`.
{{ config(materialized="view") }}

with

    ours as (
        select *
        from {{ ref("int_payback__backtests") }}
        where budget_share = 0.7 and ranking not in {{ payback.free_rankings() }}
    ),

    losses as (
        select
            ranking,
            known_at,
            'loses_to_no_model' as problem,
            'no model' as rival,
            unranked_value - realised_value as shortfall
        from ours
        union all
        select
            ranking,
            known_at,
            'loses_to_free_rival' as problem,
            best_free_ranking as rival,
            free_value - realised_value as shortfall
        from ours
    )

select
    'backtests' as input,
    ranking as column_name,
    problem,
    'warning' as severity,
    cast(null as bigint) as affected_rows,
    concat(
        ranking,
        ' earned ',
        {{ payback.first_texts("concat(" ~ payback.money_text("shortfall") ~ ", ' less than ', rival, ' as of ', known_at)", "known_at", 100, ", ") }}
    ) as example,
    'That is on the next year of accounts, lending 70% of the money. Read the intervals in backtests before you lend by it.'
    as advice
from losses
where shortfall > 0.5
group by ranking, problem
{%- for date in payback.setting("backtest_dates") or [] %}
    union all
    select
        'backtests' as input,
        '{{ date }}' as column_name,
        'date_not_tested' as problem,
        'warning' as severity,
        cast(null as bigint) as affected_rows,
        '{{ date }} was not tested' as example,
        'A date needs statements up to it, and accounts opened in the twelve months after it. Frozen models keep the dates that they were fitted at.'
        as advice
    from {{ ref("int_payback__backtests") }}
    having count(case when known_at = '{{ date }}' then 1 end) = 0
{%- endfor %}
