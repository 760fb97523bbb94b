-- One row per model, segment, control month and category, on the holdout cohorts old enough to have
-- had the horizon (paper 1, eq. 16 and 17).
{{ payback.mart() }}

with

    control_months as ({{ payback.control_month_rows() }}),

    categories as ({{ payback.whole_numbers("category", 1, 5) }}),

    customers as (
        select
            judged.model,
            judged.segment,
            judged.predicted_month,
            judged.scorecard_id,
            judged.score,
            judged.scheduled_month,
            case when judged.is_event then judged.months_at_risk end as actual_month,
            cast(accounts.first_purchase as decimal(28, 6)) as first_loan_value
        from {{ ref("int_payback__judged_scores") }} as judged
        inner join
            {{ ref("int_payback__accounts") }} as accounts
            on judged.account_id = accounts.account_id
        where
            judged.scorecard = 'time_to_profit'
            and judged.sample = 'holdout'
            and judged.is_good is not null
    ),

    classified as (
        select
            customers.*,
            control_month,
            curves.probability,
            case
                when actual_month <= control_month and predicted_month <= control_month
                then 1
                when actual_month <= control_month
                then 2
                when predicted_month <= control_month
                then 3
                when actual_month is null and predicted_month is null
                then 4
                else 5
            end as own_category
        from customers
        cross join control_months
        left join
            {{ ref("int_payback__score_curves") }} as curves
            on customers.scorecard_id = curves.scorecard_id
            and customers.score = curves.score
            and customers.scheduled_month = curves.scheduled_month
            and control_months.control_month = curves.month_on_book
    ),

    -- Every category gets a row, even an empty one, so that net funding never meets a null.
    totals as (
        select
            model,
            coalesce(segment, 'all') as segment,
            control_month,
            category,
            count(case when own_category = category then 1 end) as customers,
            cast(
                sum(case when own_category = category then first_loan_value else 0 end) as double
            ) as first_loan_value,
            count(*) as all_customers,
            cast(sum(first_loan_value) as double) as all_value,
            count(case when own_category in (1, 4) then 1 end) as rightly_placed,
            count(case when own_category in (1, 4, 5) then 1 end) as right_so_far,
            count(case when actual_month is null then 1 end) as never_profitable,
            count(case when own_category not in (1, 2) then 1 end) as not_yet_profitable,
            sum(case when own_category in (1, 2) then first_loan_value else 0 end) as actual_amount,
            sum(
                case when own_category in (1, 3) then first_loan_value else 0 end
            ) as predicted_amount,
            {{ payback.exact_sum("probability * first_loan_value") }} as expected_amount,
            sum(
                case
                    when own_category = 1
                    then first_loan_value
                    when own_category in (2, 3)
                    then - first_loan_value
                    else 0
                end
            ) as net_value
        from classified
        cross join categories
        group by
            grouping sets (
                (model, control_month, category), (model, control_month, category, segment)
            )
        having classified.segment is null or classified.segment != 'all'
    )

select
    model,
    segment,
    control_month,
    category,
    case
        category
        when 1
        then 'identified'
        when 2
        then 'delayed'
        when 3
        then 'anticipated'
        when 4
        then 'rightly_none'
        else 'not_yet_due'
    end as category_name,
    customers,
    first_loan_value,
    {{ payback.divide("first_loan_value", "all_value") }} as funding_potential,
    {{ payback.divide("rightly_placed", "all_customers") }} as accuracy,
    {{ payback.divide("right_so_far", "all_customers") }} as accuracy_so_far,
    {{ payback.divide("net_value", "all_value") }} as net_organic_funding,
    {{ payback.divide("never_profitable", "all_customers") }} as accuracy_of_never,
    {{ payback.divide("not_yet_profitable", "all_customers") }} as accuracy_so_far_of_never,
    cast(actual_amount as double) as actual_amount,
    cast(predicted_amount as double) as predicted_amount,
    expected_amount,
    segment = 'all' and bool_or(segment != 'all') over () as is_total
from totals
