-- One row per loan that paper 4's models score: what it was worth when it opened, beside what the
-- same projection gives with the hazards of those Cox models.
{{ payback.mart() }}

with

    cox as (
        select terms.amount, terms.term_months, valued.*
        from {{ ref("int_payback__values") }} as valued
        inner join {{ ref("int_payback__value_terms") }} as terms using (member_id)
        where valued.purpose = 'cox'
    ),

    refusals as (
        select
            scores.account_id,
            scores.model,
            coalesce(scores.linear_predictor > models.cox_cutoff, false) as is_refused
        from {{ ref("int_payback__scores") }} as scores
        inner join {{ payback.fitted("loan", "models") }} as models using (risk, model)
        where risk = 'default'
    ),

    baselines as (
        select
            model,
            month_on_book,
            max(month_on_book) over (partition by model) as last_month,
            bool_and(is_observed) as is_observed
        from {{ payback.fitted("loan", "baselines") }} as fitted
        group by model, month_on_book
    ),

    -- A model's last month stands for every later one.
    unseen as (
        select
            baselines.model,
            terms.term_months,
            sum(
                case
                    when is_observed
                    then 0
                    when month_on_book = last_month
                    then term_months + 2 - last_month
                    else 1
                end
            ) as months
        from baselines
        inner join
            (select distinct term_months from cox) as terms on month_on_book <= term_months + 1
        group by baselines.model, terms.term_months
    ),

    rate as (
        select hurdle_rate from {{ ref("payback__value_assumptions") }} where product = 'instalment'
    )

select
    cox.account_id,
    cox.variation as model,
    cox.amount,
    rate.hurdle_rate as annual_discount_rate,
    own.default_probability,
    own.prepayment_probability,
    own.expected_value,
    own.payback_month as break_even_month,
    cast(unseen.months as bigint) as extrapolated_months,
    refusals.is_refused as is_refused_by_cutoff,
    refusals.is_refused and own.expected_value > 0 as is_refused_but_worth_granting,
    case when realised.has_ended then realised.realised_value end as realised_value,
    cox.default_probability as cox_default_probability,
    cox.prepayment_probability as cox_prepayment_probability,
    cox.expected_value as cox_value
from cox
cross join rate
inner join
    {{ ref("int_payback__values") }} as own
    on cox.member_id = own.member_id
    and own.purpose = 'account'
inner join refusals on cox.account_id = refusals.account_id and cox.variation = refusals.model
inner join unseen on cox.variation = unseen.model and cox.term_months = unseen.term_months
inner join
    {{ ref("int_payback__realised_values") }} as realised on cox.account_id = realised.account_id
