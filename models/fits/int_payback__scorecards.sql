-- One row per fitted model that the scorer adds up, at each date. `kind` is `scorecard` for the
-- printed ones, of which a scorecard has one for each model and segment, or `loan_model`.
-- Those of `payback_champion` were fitted at no date of this book.
-- A score less zero_score, over points_per_unit, is the log-odds or the predicted amount.
with

    in_use as (
        select distinct scorecard_id
        from {{ payback.fitted(["profit", "card"], "routes") }} as routes
        where is_in_use
    )

select
    printed.scorecard_id,
    known_at,
    known_at is null as is_champion,
    'scorecard' as kind,
    scorecard,
    scorecard as target,
    population,
    model,
    segment,
    link,
    in_use.scorecard_id is not null as is_in_use,
    accounts,
    constant,
    baseline,
    mean_target,
    zero_score,
    points_per_unit,
    {{ payback.to_text("null") }} as risk,
    cast(null as double) as logistic_intercept
from {{ payback.fitted(["profit", "card"], "scorecards", every_date=true) }} as printed
left join in_use on printed.scorecard_id = in_use.scorecard_id
union all
select
    {{ payback.loan_model_id() }} as scorecard_id,
    'now' as known_at,
    false as is_champion,
    'loan_model' as kind,
    {{ payback.loan_model_id() }} as scorecard,
    concat('loan_', risk) as target,
    'loans' as population,
    model,
    'all' as segment,
    'cox' as link,
    -- This one is fitted only to show what card behaviour adds.
    model != 'application_card_holders' as is_in_use,
    loans as accounts,
    0 as constant,
    null as baseline,
    null as mean_target,
    null as zero_score,
    null as points_per_unit,
    risk,
    logistic_intercept
from {{ payback.fitted("loan", "models") }} as loan_models
