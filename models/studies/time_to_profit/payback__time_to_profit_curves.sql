-- One row per sample, score band and month on book: the share profitable by then, predicted beside
-- observed, among the cohorts old enough to have had the horizon.
{{ payback.mart() }}

with

    curves as (select * from {{ ref("int_payback__score_curves") }}),

    exits as (
        select
            sample,
            coalesce(lpad({{ payback.to_text("decile") }}, 2, '0'), 'all') as score_band,
            scorecard_id,
            score,
            scheduled_month,
            months_at_risk,
            count(case when is_event then 1 end) as events,
            count(*) as customers
        from {{ ref("int_payback__judged_scores") }}
        where decile is not null and scorecard = 'time_to_profit'
        group by
            grouping sets (
                (sample, scorecard_id, score, scheduled_month, months_at_risk),
                (sample, scorecard_id, score, scheduled_month, months_at_risk, decile)
            )
    ),

    months as (
        select
            exits.sample,
            exits.score_band,
            curves.month_on_book,
            sum(exits.customers) as customers,
            {{ payback.exact_sum("exits.customers * curves.probability") }} as expected,
            sum(
                case
                    when exits.months_at_risk >= curves.month_on_book then exits.customers else 0
                end
            ) as at_risk,
            sum(
                case when exits.months_at_risk = curves.month_on_book then exits.events else 0 end
            ) as events
        from exits
        inner join
            curves
            on exits.scorecard_id = curves.scorecard_id
            and exits.score = curves.score
            and exits.scheduled_month = curves.scheduled_month
        group by exits.sample, exits.score_band, curves.month_on_book
    )

select
    sample,
    score_band,
    month_on_book,
    cast(customers as bigint) as customers,
    cast(at_risk as bigint) as at_risk,
    expected / customers as predicted,
    -- Kaplan-Meier, which is the plain share unless some customers' statements stop early.
    round(
        1 - exp(
            sum(
                ln(greatest(1 - coalesce({{ payback.divide("events", "at_risk") }}, 0), 1e-300))
            ) over (
                partition by sample, score_band
                order by month_on_book
                rows between unbounded preceding and current row
            )
        ),
        12
    ) as observed,
    score_band = 'all' as is_total
from months
