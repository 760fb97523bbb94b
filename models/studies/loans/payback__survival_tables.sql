-- One row per risk, model, score group and month on book: paper 4's Table 2, with what happened
-- to the group's earlier and later loans beside it.
{{ payback.mart() }}

with

    predicted as (
        select
            risk,
            model,
            score_group,
            month_on_book,
            survival,
            lower_bound,
            upper_bound,
            incidence,
            competing_incidence
        from {{ payback.fitted("loan", "tables") }} as fitted
    ),

    score_groups as (select * from {{ ref("payback__loan_groups") }}),

    realised as (select * from {{ ref("int_payback__loan_curves") }})

select
    predicted.*,
    power(predicted.survival, exp(score_groups.shift)) as shifted_survival,
    score_groups.lowest_score,
    score_groups.highest_score,
    score_groups.loans,
    score_groups.is_merged,
    coalesce(earlier.at_risk, 0) as loans_at_risk,
    earlier.kaplan_meier as realised_survival,
    earlier.incidence as realised_incidence,
    coalesce(later.at_risk, 0) as later_loans_at_risk,
    later.kaplan_meier as later_survival,
    later.incidence as later_incidence
from predicted
inner join
    score_groups
    on predicted.risk = score_groups.risk
    and predicted.model = score_groups.model
    and predicted.score_group = score_groups.score_group
{%- for name, sample in {"earlier": "train", "later": "holdout"}.items() %}
    left join
        realised as {{ name }}
        on predicted.risk = {{ name }}.risk
        and predicted.model = {{ name }}.model
        and predicted.score_group = {{ name }}.score_group
        and predicted.month_on_book = {{ name }}.month_on_book
        and {{ name }}.sample = '{{ sample }}'
{%- endfor %}
