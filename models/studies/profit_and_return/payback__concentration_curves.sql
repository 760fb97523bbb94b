-- One row per control month, measure, population and hundredth of its customers, best first: the
-- cumulative curve of paper 2, section 6.1, with the population's totals. The curve runs straight
-- through tied customers, so their order does not matter.
{{ payback.mart() }}

with

    members as (
        select *, 'all' as population
        from {{ ref("int_payback__measures") }}
        union all
        select *, case when is_defaulter then 'defaulters' else 'non_defaulters' end as population
        from {{ ref("int_payback__measures") }}
        where is_defaulter is not null
    ),

    sizes as (
        select control_month, measure, population, count(*) as customers
        from members
        group by 1, 2, 3
    ),

    -- A tie runs from just after the customers `ahead` of it to `place`.
    placed as (
        select *, rank() over best_first - 1 as ahead, count(*) over best_first as place
        from members
        window
            best_first as (partition by control_month, measure, population order by standing desc)
    ),

    stepped as (
        select
            *,
            floor(100 * ahead / customers) + 1 as first_step,
            floor(100 * place / customers) as last_step
        from placed
        inner join sizes using (control_month, measure, population)
    ),

    -- A band is the ties that start in one hundredth. Only its last reaches that hundredth's end.
    bands as (
        select
            control_month,
            measure,
            is_return,
            population,
            customers,
            first_step,
            max(last_step) as last_step,
            max(place) as place,
            {{ payback.exact_sum("case when last_step >= first_step then amount end") }}
            / (max(place) - max(ahead)) as last_amount,
            count(case when is_unprofitable then 1 end) as unprofitable,
            sum(cast(amount as decimal(38, 9))) as amount,
            sum(cast(real_balance as decimal(38, 9))) as balance,
            sum(cast(amount * (customers - (ahead + place) / 2) as decimal(38, 9))) as area
        from stepped
        group by 1, 2, 3, 4, 5, 6
    ),

    accumulated as (
        select
            *,
            cast(sum(amount) over best_first as double) as amount_so_far,
            cast(sum(unprofitable) over whole as bigint) as unprofitable_customers,
            cast(sum(amount) over whole as double) as total_amount,
            cast(sum(balance) over whole as double) as total_balance,
            sum(area) over whole as total_area
        from bands
        window
            whole as (partition by control_month, measure, population),
            best_first as (partition by control_month, measure, population order by first_step)
    ),

    points as (
        select *, amount_so_far - last_amount * (place - step * customers / 100) as amount_at_step
        from accumulated
        inner join
            ({{ payback.whole_numbers("step", 1, 100) }}) as steps
            on steps.step between first_step and last_step
    )

select
    control_month,
    measure,
    population,
    cast(step * 0.01 as decimal(3, 2)) as customer_share,
    case
        when is_return
        then {{ payback.return_on("amount_at_step", "total_balance") }}
        else amount_at_step
    end as cumulative_value,
    case
        when round(total_amount, 6) > 0 and (total_balance > 0 or not is_return)
        then amount_at_step / total_amount
    end as share_of_total,
    customers,
    unprofitable_customers,
    {{ payback.divide("total_area", "customers * total_amount") }} as area_under_curve,
    population = 'all' as is_total
from points
