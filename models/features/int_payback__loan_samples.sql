-- One row per loan that can be placed in time, as the models see it. Earlier loans are `train` and
-- are followed only up to the split, so that the models know nothing of the later loans' time.
{%- set window = payback.setting("outcome_months") %}
{%- set split = payback.setting("loan_split") %}
{%- set least = payback.least_loan_events() %}
with

    loans as (select * from {{ ref("int_payback__loans") }} where left_out_for is null),

    samples as (select * from {{ ref("int_payback__samples") }}),

    cohorts as (
        select
            opened_month,
            opened_month + {{ window }} - 1 <= book_last_month as is_old_enough,
            count(*) as loans
        from loans
        group by opened_month, book_last_month
    ),

    shares as (
        select
            *,
            (sum(loans) over (partition by is_old_enough order by opened_month) - loans)
            / sum(loans) over (partition by is_old_enough) as share_before
        from cohorts
    ),

    -- The later loans include at least a fifth of those old enough to judge a forecast by. A
    -- single cohort cannot be split, and all of it trains.
    split_point as (
        select
            {% if split -%} max({{ split[:4] }} * 12 + {{ split[5:] | int }})
            {%- else -%}
                coalesce(
                    max(
                        case
                            when is_old_enough and share_before > 0 and share_before <= 0.8
                            then opened_month
                        end
                    ),
                    min(case when is_old_enough and share_before > 0 then opened_month end),
                    max(case when share_before > 0 and share_before <= 0.8 then opened_month end),
                    max(opened_month) + 1
                )
            {%- endif %} as split_month
        from shares
    ),

    earlier_outcomes as (
        select
            outcome,
            count(*) as by_the_end,
            count(case when opened_month + exit_month <= split_month then 1 end) as by_the_split
        from loans
        inner join split_point on opened_month < split_month
        where outcome in ('defaulted', 'prepaid')
        group by outcome
    ),

    -- A book whose statements begin late may have seen next to nothing by the split.
    follow_up as (
        select count(*) = 0 as is_censored_at_split
        from earlier_outcomes
        where by_the_split < {{ least }} and by_the_end >= {{ least }}
    ),

    sampled as (
        select
            loans.*,
            split_month,
            is_censored_at_split,
            case when opened_month < split_month then 'train' else 'holdout' end as sample,
            case
                when opened_month < split_month and is_censored_at_split
                then least(split_month - 1, book_last_month)
                else book_last_month
            end
            - opened_month
            + 1 as age
        from loans
        cross join split_point
        cross join follow_up
    )

select
    account_id,
    sampled.customer_id,
    sampled.sample,
    samples.fit_order,
    split_month,
    is_censored_at_split,
    term_months,
    entry_month,
    least(exit_month, age) as exit_month,
    case when exit_month > age then 'open' else outcome end as outcome,
    -- A young loan has no label even where it has ended: that would select on the outcome.
    entry_month = 0
    and age >= {{ window }}
    and (outcome <> 'open' or exit_month >= {{ window }}) as has_whole_window,
    -- The models are judged on those that were at risk, up to as many as a fit may read.
    least(exit_month, age) > entry_month
    and dense_rank() over (
        partition by sampled.sample, least(exit_month, age) > entry_month
        order by samples.fit_order, sampled.customer_id
    )
    <= {{ payback.setting("fit_sample") }} as is_judged
from sampled
inner join samples on sampled.customer_id = samples.customer_id
