-- One row per ranking, sample, control month and acceptance rate: what accepting by profit gains
-- over accepting by return (paper 2, eq. 20 to 33). Below zero, return is the better guide.
{{ payback.mart() }}

{%- set keys = "sample, control_month, acceptance_rate" %}
with

    measures as (select * from {{ ref("int_payback__measures") }}),

    -- Scorecards are judged on the holdout, so hindsight is given there too.
    candidates as (
        select *, 'all' as judged_on
        from measures
        union all
        select *, sample as judged_on
        from measures
        where sample = 'holdout'
    ),

    ranked as (
        select
            measure,
            judged_on,
            control_month,
            customer_id,
            row_number() over (
                partition by measure, judged_on, control_month
                order by standing desc, fit_order asc, customer_id asc
            ) as position,
            count(*) over (partition by measure, judged_on, control_month) as customers
        from candidates
    ),

    -- A ranking is a measure, known only in hindsight, or a scorecard. One hash breaks ties for
    -- both.
    decisions as (
        select
            measure as ranked_by,
            judged_on as sample,
            control_month,
            customer_id,
            {{ payback.lowest_acceptance_rate("position", "customers") }} as accepted_from
        from ranked
        union all
        select scorecard as ranked_by, sample, control_month, customer_id, accepted_from
        from {{ ref("int_payback__acceptance") }}
    ),

    bands as (
        select
            decisions.ranked_by,
            decisions.sample,
            control_month,
            decisions.accepted_from,
            count(*) as customers,
            {{ payback.exact_sum("real_balance") }} as balance,
            {{ payback.exact_sum("cumulative_profit") }} as cumulative_profit,
            {{ payback.exact_sum("average_profit") }} as average_profit,
            {{ payback.exact_sum("coalesce(average_return * real_balance, 0)") }} as weighted_return
        from decisions
        inner join {{ ref("int_payback__control_months") }} using (control_month, customer_id)
        group by decisions.ranked_by, decisions.sample, control_month, decisions.accepted_from
    ),

    accepted as (
        select
            ranked_by,
            {{ keys }},
            cast(sum(customers) as bigint) as customers,
            {%- for amount in ["balance", "cumulative_profit", "average_profit"] %}
                {{ payback.exact_sum(amount) }} as {{ amount }},
            {%- endfor %}
            {{ payback.return_on(payback.exact_sum("bands.cumulative_profit"), payback.exact_sum("bands.balance")) }}
            as cumulative_return,
            {{ payback.return_on(payback.exact_sum("weighted_return"), payback.exact_sum("bands.balance")) }}
            as average_return
        from bands
        inner join ({{ payback.acceptance_rates() }}) as rates on accepted_from <= acceptance_rate
        where acceptance_rate in (0.5, 0.6, 0.7, 0.8, 0.9, 0.95)
        group by ranked_by, {{ keys }}
    ),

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
