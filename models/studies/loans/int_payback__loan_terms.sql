-- One row per loan that can be valued: its terms, its discount rate, and its two hazard ratios
-- under the best model that scores it.
{%- set discount_rate = payback.given_rate("loan_discount_rate", "hurdle_rate") %}
with

    loans as (
        select *
        from {{ ref("int_payback__loans") }}
        where amount > 0 and term_months > 0 and annual_rate >= 0
    ),

    scores as (select * from {{ ref("int_payback__scores") }} where kind = 'loan_model'),

    models as {{ payback.fitted("loan", "models") }},

    calendar as (select * from {{ ref("int_payback__calendar") }}),

    book as (select min(month_index) as first_month, max(month_index) as last_month from calendar),

    default_scores as (
        select
            scores.*,
            coalesce(scores.linear_predictor > models.cox_cutoff, false) as is_refused_by_cutoff,
            row_number() over (
                partition by scores.account_id
                order by case when scores.model = 'card_behaviour' then 1 else 2 end
            ) as preference
        from scores
        inner join models on scores.risk = models.risk and scores.model = models.model
        where scores.risk = 'default' and scores.model in ('application', 'card_behaviour')
    )

select
    loans.account_id,
    loans.opened_month,
    loans.amount,
    loans.term_months,
    loans.annual_rate,
    default_scores.model,
    default_scores.is_refused_by_cutoff,
    exp(least(default_scores.linear_predictor, 15)) as default_ratio,
    -- With too few prepayments for a model, every loan has the book's own prepayment hazard.
    exp(least(coalesce(prepayment_scores.linear_predictor, 0), 15)) as prepayment_ratio,
    -- Cash flows are nominal, so the rate is the cost of capital with inflation, as at opening.
    {% if discount_rate is none -%}
        power((1 + calendar.monthly_cost_of_capital) * (1 + calendar.monthly_inflation), 12) - 1
    {%- else -%} cast({{ discount_rate }} as double)
    {%- endif %} as annual_discount_rate
from loans
cross join book
inner join
    default_scores on loans.account_id = default_scores.account_id and default_scores.preference = 1
left join
    scores as prepayment_scores
    on default_scores.account_id = prepayment_scores.account_id
    and default_scores.model = prepayment_scores.model
    and prepayment_scores.risk = 'prepayment'
inner join
    calendar
    on greatest(coalesce(loans.opened_month, book.last_month), book.first_month)
    = calendar.month_index
