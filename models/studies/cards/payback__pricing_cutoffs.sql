-- One row per pricing scenario, model, monthly rate and transactor probability: how good a card
-- must be to earn (paper 3, eq. 10 and 19, tables 5 and 6).
{{ payback.mart() }}

with

    models as (select * from {{ ref("int_payback__pricing_models") }}),

    grid as (
        select
            terms.*,
            cast(steps.step * 0.1 as decimal(2, 1)) as transactor_probability,
            case
                when terms.model = 'with_transactor_score' then steps.step * 0.1 else 0
            end as priced_probability
        from {{ ref("payback__pricing_terms") }} as terms
        cross join ({{ payback.whole_numbers("step", 0, 10) }}) as steps
    ),

    monthly as (select *, {{ payback.cutoff("priced_probability") }} as cutoff from grid),

    cutoffs as (select *, power(cutoff, outcome_months) as cutoff_probability from monthly)

select
    cutoffs.scenario,
    cutoffs.model,
    cutoffs.monthly_rate,
    cutoffs.transactor_probability,
    cutoffs.cutoff,
    cutoffs.cutoff_probability,
    models.scorecard,
    -- Eq. 9. Scores are those of the book as it was sampled, so the prior correction is undone.
    case
        when cutoff > 0 and cutoff < 1
        then
            cast(
                floor(
                    models.zero_score
                    + models.points_per_unit
                    * (outcome_months * ln(cutoff) - ln(1 - cutoff_probability) + ln(bad_weight))
                )
                + 1 as integer
            )
    end as cutoff_score,
    case when cutoff >= 1 then 'nobody' when cutoff <= 0 then 'everybody' else 'some' end as accepts
from cutoffs
inner join models on cutoffs.scenario = models.scenario and cutoffs.model = models.model
