-- One row per profit scorecard, control month and holdout customer: the lowest acceptance rate,
-- in steps of 5%, at which the scorecard accepts it. A hash of the id breaks ties.
with

    customers as (select * from {{ ref("int_payback__control_months") }} where sample = 'holdout'),

    scores as (
        select * from {{ ref("int_payback__scores") }} where is_in_use and population = 'customers'
    ),

    ranked as (
        select
            scores.scorecard,
            scores.score,
            scores.probability,
            customers.*,
            row_number() over (
                partition by scores.scorecard, customers.control_month
                order by scores.ranking desc, customers.fit_order asc, customers.customer_id asc
            ) as position,
            count(*) over (partition by scores.scorecard, customers.control_month) as customers
        from customers
        inner join scores on customers.first_account_id = scores.account_id
    )

select *, {{ payback.lowest_acceptance_rate("position", "customers") }} as accepted_from
from ranked
