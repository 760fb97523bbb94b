-- One row per ranking of ours that lost a backtest at a budget of 0.7, and per date that was asked
-- for and could not be tested, for `input_problems`. Lending goes by value, so a loss is a warning
-- only when it is value's, and too large to be luck.
{{ config(materialized="view") }}

with

    tested as (
        select * from {{ ref("payback__backtests") }} where budget_share = 0.7 and is_evidence
    ),

    best_free as (
        select
            *, row_number() over (partition by as_of order by realised_value desc, ranking) as place
        from tested
        where is_free
    ),

    losses as (
        select
            ranking,
            as_of,
            'loses_to_no_model' as problem,
            'no model' as rival,
            - gain_in_money as shortfall,
            gain_in_money_upper < 0 as is_clear
        from tested
        where not is_free
        union all
        select
            ours.ranking,
            ours.as_of,
            'loses_to_free_rival' as problem,
            best_free.ranking as rival,
            best_free.realised_value - ours.realised_value as shortfall,
            best_free.lead_over_value_lower > 0 as is_clear
        from tested as ours
        inner join best_free on ours.as_of = best_free.as_of and best_free.place = 1
        where not ours.is_free
    )

select
    'backtests' as input,
    ranking as column_name,
    problem,
    case when bool_or(is_clear and ranking = 'value') then 'warning' else 'note' end as severity,
    cast(null as bigint) as affected_rows,
    concat(
        ranking,
        ' earned ',
        {{ payback.first_texts("concat(" ~ payback.money_text("shortfall") ~ ", ' less than ', rival, ' as of ', " ~ payback.month_label("as_of") ~ ")", "as_of", 100, ", ") }}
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
        'A date needs statements up to it, accounts opened in the twelve months after it, and a hurdle rate. Frozen models keep the dates that they were fitted at.'
        as advice
    from {{ ref("payback__backtests") }}
    having count(case when as_of = date '{{ date }}-01' then 1 end) = 0
{%- endfor %}
