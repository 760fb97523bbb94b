-- One row per ranking, sample, control month and acceptance rate: what accepting by profit gains
-- over accepting by return (paper 2, eq. 20 to 33). Below zero, return is the better guide.
{{ payback.mart() }}

{%- set keys = "sample, control_month, acceptance_rate" %}
with

    accepted as (select * from {{ ref("int_payback__accepted_totals") }}),

    -- One score stands in for both perspectives, and the profit scorecard is everyone's opponent.
    contests as (
        select
            'hindsight' as ranking,
            'cumulative_profit' as cumulative_first,
            'cumulative_return' as cumulative_second,
            'average_profit' as average_first,
            'average_return' as average_second
        union all
        select distinct
            scorecard as ranking,
            'profit' as cumulative_first,
            scorecard as cumulative_second,
            'profit' as average_first,
            scorecard as average_second
        from {{ ref("int_payback__acceptance") }}
        where scorecard != 'profit'
    ),

    {%- for view in ["cumulative", "average"] %}
        {{ view }}_sides as (
            select
                contests.ranking,
                {{ keys }},
                by_profit.customers,
                by_profit.{{ view }}_profit as {{ view }}_profit_by_profit,
                by_return.{{ view }}_profit as {{ view }}_profit_by_return,
                by_profit.{{ view }}_return as {{ view }}_return_by_profit,
                by_return.{{ view }}_return as {{ view }}_return_by_return,
                by_profit.balance as {{ view }}_balance_by_profit,
                round(by_profit.{{ view }}_profit - by_return.{{ view }}_profit, 6)
                + 0 as {{ view }}_profit_gap,
                round(
                    (by_profit.{{ view }}_return - by_return.{{ view }}_return) * by_profit.balance,
                    6
                )
                + 0 as {{ view }}_return_gap
            from accepted as by_profit
            inner join accepted as by_return using ({{ keys }})
            inner join
                contests
                on by_profit.ranked_by = contests.{{ view }}_first
                and by_return.ranked_by = contests.{{ view }}_second
        ){{ "," if not loop.last }}
    {%- endfor %}

select
    *,
    round(cumulative_profit_gap + cumulative_return_gap, 6) as marginal_coverage,
    round(average_profit_gap + average_return_gap, 6) as marginal_profit,
    case
        when cumulative_return_gap is null or average_return_gap is null
        then 'the customers accepted by one of the rankings owe nothing, so they have no return'
    end as reason
from cumulative_sides
inner join average_sides using (ranking, {{ keys }}, customers)
