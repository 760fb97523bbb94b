-- One row per loan or application, risk and model that can score it. Only the fitted tables and
-- what was known
-- when the loan opened are read, so a loan needs no statement of its own.
with

    loans as (select * from {{ ref("int_payback__loans_to_score") }}),

    card_holders as (select distinct account_id from {{ ref("int_payback__loan_card_features") }}),

    account_cells as (
        select * from {{ ref("int_payback__account_cells") }} where population = 'loans'
    ),

    card_variables as (select * from {{ ref("int_payback__loan_card_variables") }}),

    models as (select * from {{ ref("payback__loan_models") }}),

    bins as (select * from {{ ref("int_payback__loan_bins") }}),

    score_groups as (select * from {{ ref("int_payback__loan_groups") }}),

    cell_bins as (
        {{ payback.read_artifact(payback.fitted("loan"), "cell_bins", {"risk": "text", "model": "text", "variable": "text", "bin": "text", "cell_id": "integer"}) }}
    ),

    loan_bins as (
        select account_cells.account_id, 0 as value, bins.*
        from account_cells
        inner join cell_bins on account_cells.cell_id = cell_bins.cell_id
        inner join
            bins
            on cell_bins.risk = bins.risk
            and cell_bins.model = bins.model
            and cell_bins.variable = bins.variable
            and cell_bins.bin = bins.bin
        union all
        select card_variables.account_id, card_variables.value, bins.*
        from card_variables
        inner join
            bins
            on card_variables.variable = bins.variable
            and coalesce(card_variables.value >= bins.lower_bound, true)
            and coalesce(card_variables.value < bins.upper_bound, true)
        where bins.cox_slope is not null
    ),

    -- Summed in thousandths, to keep twelve decimals.
    sums as (
        select
            account_id,
            risk,
            model,
            sum(points) as score,
            {{ payback.exact_sum("1000 * (cox_effect + coalesce(cox_slope, 0) * value)") }}
            / 1000 as linear_predictor,
            {{ payback.exact_sum("1000 * (logistic_effect + coalesce(logistic_slope, 0) * value)") }}
            / 1000 as log_odds,
            bool_or(is_neutral) as has_neutral_bin
        from loan_bins
        group by account_id, risk, model
    ),

    -- A model with no significant variable gives every loan no points.
    scores as (
        select
            loans.account_id,
            models.risk,
            models.model,
            cast(coalesce(sums.score, 0) as integer) as score,
            coalesce(sums.linear_predictor, 0) as linear_predictor,
            models.logistic_intercept + coalesce(sums.log_odds, 0) as log_odds,
            coalesce(sums.has_neutral_bin, false) as has_neutral_bin
        from loans
        cross join models
        left join card_holders on loans.account_id = card_holders.account_id
        left join
            sums
            on loans.account_id = sums.account_id
            and models.risk = sums.risk
            and models.model = sums.model
        where models.model = 'application' or card_holders.account_id is not null
    )

select
    scores.account_id,
    scores.risk,
    scores.model,
    scores.score,
    score_groups.score_group,
    scores.linear_predictor,
    scores.log_odds,
    (1 + tanh(scores.log_odds / 2)) / 2 as logistic_probability,
    scores.has_neutral_bin
from scores
inner join
    score_groups
    on scores.risk = score_groups.risk
    and scores.model = score_groups.model
    and scores.score between score_groups.lowest_score and score_groups.highest_score
