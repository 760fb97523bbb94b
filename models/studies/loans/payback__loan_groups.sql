-- One row per risk, model and score group. The shift C is the mean, over the groups that have later
-- loans, of their mean linear predictor less that of the earlier loans (paper 4, section 1).
{{ payback.mart() }}

with

    score_groups as (
        select
            risk,
            model,
            score_group,
            lowest_score,
            highest_score,
            first_band,
            last_band,
            loans,
            events,
            mean_linear_predictor
        from {{ payback.fitted("loan", "groups") }} as fitted
    ),

    scores as (select * from {{ ref("payback__loan_scores") }}),

    later_loans as (select * from {{ ref("int_payback__loan_samples") }} where sample = 'holdout'),

    later as (
        select
            risk,
            model,
            score_group,
            count(*) as loans,
            {{ payback.exact_sum("linear_predictor") }} / count(*) as mean_linear_predictor
        from scores
        inner join later_loans on scores.account_id = later_loans.account_id
        group by risk, model, score_group
    ),

    compared as (
        select
            score_groups.*,
            score_groups.last_band > score_groups.first_band as is_merged,
            coalesce(later.loans, 0) as later_loans,
            later.mean_linear_predictor as later_mean_linear_predictor
        from score_groups
        left join
            later
            on score_groups.risk = later.risk
            and score_groups.model = later.model
            and score_groups.score_group = later.score_group
    ),

    shifts as (
        select
            risk,
            model,
            {{ payback.divide(payback.exact_sum("later_mean_linear_predictor - mean_linear_predictor"), "count(later_mean_linear_predictor)") }}
            as shift
        from compared
        group by risk, model
    )

select compared.*, shifts.shift
from compared
inner join shifts on compared.risk = shifts.risk and compared.model = shifts.model
