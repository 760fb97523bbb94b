-- One row per ranking, sample, control month and acceptance rate: the profit, balance
-- and return of the customers accepted (paper 2, section 7). A ranking is a measure, known only in
-- hindsight, or a scorecard. Ties are broken by the same hash for both.
with

    measures as (select * from {{ ref("int_payback__measures") }}),

    customers as (select * from {{ ref("int_payback__control_months") }}),

    rates as (
        select *
        from ({{ payback.acceptance_rates() }}) as every_rate
        where acceptance_rate in (0.5, 0.6, 0.7, 0.8, 0.9, 0.95)
    ),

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
            ) as position
        from candidates
    ),

    sizes as (
        select measure, judged_on, control_month, count(*) as customers
        from candidates
        group by measure, judged_on, control_month
    ),

    decisions as (
        select
            measure as ranked_by,
            judged_on as sample,
            control_month,
            customer_id,
            {{ payback.lowest_acceptance_rate("position", "customers") }} as accepted_from
        from ranked
        inner join sizes using (measure, judged_on, control_month)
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
        inner join customers using (control_month, customer_id)
        group by decisions.ranked_by, decisions.sample, control_month, decisions.accepted_from
    ),

    accepted as (
        select
            bands.ranked_by,
            bands.sample,
            bands.control_month,
            rates.acceptance_rate,
            cast(sum(customers) as bigint) as customers,
            {%- for amount in ["balance", "cumulative_profit", "average_profit", "weighted_return"] %}
                {{ payback.exact_sum(amount) }} as {{ amount }}{{ "," if not loop.last }}
            {%- endfor %}
        from bands
        inner join rates on bands.accepted_from <= rates.acceptance_rate
        group by bands.ranked_by, bands.sample, bands.control_month, rates.acceptance_rate
    )

select
    *,
    {{ payback.return_on("cumulative_profit", "balance") }} as cumulative_return,
    {{ payback.return_on("weighted_return", "balance") }} as average_return
from accepted
