-- One row per rival scorecard, control month, acceptance rate and group of holdout customers:
-- those whom both it and time to profit accept, those whom only one does, and the rest.
{{ payback.mart() }}

with

    acceptance as (select * from {{ ref("int_payback__acceptance") }}),

    rates as ({{ payback.acceptance_rates() }}),

    pairs as (
        select
            rival.scorecard as rival,
            rival.control_month,
            own.accepted_from as own_from,
            rival.accepted_from as rival_from,
            count(*) as customers,
            sum(cast(own.cumulative_profit as decimal(28, 6))) as profit,
            sum(cast(own.real_balance as decimal(28, 6))) as balance,
            count(own.is_defaulter) as labelled,
            count(case when own.is_defaulter then 1 end) as defaulters
        from acceptance as own
        inner join
            acceptance as rival
            on own.customer_id = rival.customer_id
            and own.control_month = rival.control_month
        where own.scorecard = 'time_to_profit' and rival.scorecard != 'time_to_profit'
        group by 1, 2, 3, 4
    )

select
    rival,
    control_month,
    acceptance_rate,
    case
        when own_from <= acceptance_rate and rival_from <= acceptance_rate
        then 'both'
        when own_from <= acceptance_rate
        then 'time_to_profit_only'
        when rival_from <= acceptance_rate
        then 'rival_only'
        else 'neither'
    end as accepted_by,
    cast(sum(customers) as bigint) as customers,
    cast(sum(profit) as double) as profit,
    cast(sum(balance) as double) as balance,
    case
        when sum(balance) > 0 then {{ payback.divide("sum(profit)", "sum(balance)") }}
    end as portfolio_return,
    {{ payback.divide("sum(defaulters)", "sum(labelled)") }} as default_rate
from pairs
cross join rates
group by 1, 2, 3, 4
