-- One row per scorecard, model, sample, segment, test and prediction: its goods and bads.
-- The tests are paper 1's three AUCs (section 4.1.2), the two monthly ones also with time alone.
with

    judged as (select * from {{ ref("int_payback__judged_scores") }}),

    curves as (select * from {{ ref("int_payback__score_curves") }}),

    exits as (
        select
            sample,
            scorecard_id,
            score,
            scheduled_month,
            months_at_risk,
            count(case when is_event then 1 end) as events,
            count(*) as customers
        from judged
        where scorecard = 'time_to_profit' and model = 'in_use'
        group by sample, scorecard_id, score, scheduled_month, months_at_risk
    ),

    months as (
        select
            exits.sample,
            curves.month_on_book,
            curves.hazard,
            sum(exits.customers) as at_risk,
            sum(
                case
                    when curves.month_on_book = exits.months_at_risk then exits.customers else 0
                end
            ) as leaving,
            sum(
                case when curves.month_on_book = exits.months_at_risk then exits.events else 0 end
            ) as events
        from exits
        inner join
            curves
            on exits.scorecard_id = curves.scorecard_id
            and exits.score = curves.score
            and exits.scheduled_month = curves.scheduled_month
            and exits.months_at_risk >= curves.month_on_book
        group by exits.sample, curves.month_on_book, curves.hazard
    ),

    life_table as (
        select month_on_book, {{ payback.divide("sum(events)", "sum(at_risk)") }} as hazard
        from months
        where sample = 'train'
        group by month_on_book
    ),

    predictors as (
        select *, '' as suffix, hazard as prediction
        from months
        union all
        select months.*, '_no_attributes' as suffix, coalesce(life_table.hazard, 0) as prediction
        from months
        left join life_table on months.month_on_book = life_table.month_on_book
    ),

    monthly_tests as (
        select
            sample,
            concat('auc_at_exit', suffix) as test,
            prediction,
            events,
            leaving as observations
        from predictors
        union all
        select
            sample,
            concat('auc_customer_months', suffix) as test,
            prediction,
            events,
            at_risk as observations
        from predictors
    )

select
    scorecard,
    model,
    sample,
    segment,
    'auc' as test,
    ranking as prediction,
    count(case when is_good then 1 end) as goods,
    count(case when not is_good then 1 end) as bads,
    max(case when kind = 'scorecard' then probability end) as probability
from judged
where is_good is not null
group by scorecard, model, sample, segment, ranking
union all
select
    scorecard,
    'by_cohort' as model,
    'monitored' as sample,
    cohort as segment,
    'auc' as test,
    ranking as prediction,
    count(case when is_good then 1 end) as goods,
    count(case when not is_good then 1 end) as bads,
    null as probability
from judged
where model = 'in_use' and is_monitored
group by scorecard, cohort, ranking
union all
select
    'time_to_profit' as scorecard,
    'in_use' as model,
    sample,
    'all' as segment,
    test,
    prediction,
    cast(sum(events) as bigint) as goods,
    cast(sum(observations - events) as bigint) as bads,
    null as probability
from monthly_tests
group by sample, test, prediction
