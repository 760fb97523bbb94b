-- One row per risk, model, method, sample and use of the shift: paper 4's Tables 3 and 4.
-- A loan is "bad" if it had the event within the window, and predicted bad above the cut-off.
{{ payback.mart() }}

with

    scores as (select * from {{ ref("payback__loan_scores") }}),

    samples as (select * from {{ ref("int_payback__loan_samples") }} where has_whole_window),

    models as (select * from {{ ref("payback__loan_models") }}),

    score_groups as (select * from {{ ref("payback__loan_groups") }}),

    risks as ({{ payback.loan_risks() }}),

    methods as (
        select methods.method, methods.is_shifted
        from
            (
                values
                    ('cox', false),
                    ('cox', true),
                    ('table', false),
                    ('table', true),
                    ('logistic', false)
            ) as methods(method, is_shifted)
    ),

    predictions as (
        select
            scores.risk,
            scores.model,
            methods.method,
            samples.sample,
            methods.is_shifted,
            samples.outcome = risks.event
            and samples.exit_month <= {{ payback.setting("outcome_months") }} as is_bad,
            coalesce(
                case
                    methods.method
                    when 'cox'
                    then scores.linear_predictor - models.cox_cutoff
                    when 'table'
                    then score_groups.mean_linear_predictor - models.table_cutoff
                    else scores.log_odds - models.logistic_cutoff
                end
                + case when methods.is_shifted then score_groups.shift else 0 end
                > 0,
                false
            ) as is_predicted_bad
        from scores
        inner join samples on scores.account_id = samples.account_id
        inner join risks on scores.risk = risks.risk
        inner join models on scores.risk = models.risk and scores.model = models.model
        inner join
            score_groups
            on scores.risk = score_groups.risk
            and scores.model = score_groups.model
            and scores.score_group = score_groups.score_group
        cross join methods
        where
            (methods.method <> 'logistic' or scores.log_odds is not null)
            and (samples.sample = 'holdout' or not methods.is_shifted)
    ),

    counts as (
        select
            risk,
            model,
            method,
            sample,
            is_shifted,
            count(case when not is_bad and not is_predicted_bad then 1 end) as good_predicted_good,
            count(case when is_bad and not is_predicted_bad then 1 end) as bad_predicted_good,
            count(case when not is_bad and is_predicted_bad then 1 end) as good_predicted_bad,
            count(case when is_bad and is_predicted_bad then 1 end) as bad_predicted_bad
        from predictions
        group by risk, model, method, sample, is_shifted
    )

select
    *,
    {{ payback.divide("bad_predicted_good", "bad_predicted_good + bad_predicted_bad") }}
    as type_1_error,
    {{ payback.divide("good_predicted_bad", "good_predicted_good + good_predicted_bad") }}
    as type_2_error
from counts
