-- One row per date and member of a value model: what it is expected to be worth on the day it
-- opens, from what was known at that date. A loan without an amount or a term has no figures. A
-- backtest needs only the accounts of the year before its date and of the year after, and
-- only the later ones have a `payback_month`.
{%- set curves = ref("int_payback__value_curves") %}
with

    members as (select * from {{ ref("int_payback__populations") }} where population like 'value%'),

    models as (
        select known_at, population, margin_intercept
        from {{ payback.fitted("value", "assumptions", every_date=true) }} as fitted
    ),

    terms as (select * from {{ ref("int_payback__value_terms") }}),

    current_terms as (select * from {{ ref("int_payback__value_terms") }} where is_current),

    sums as ({{ payback.sum_values("current_terms", curves) }}),

    worth_granting as (
        select terms.*
        from {{ ref("int_payback__value_terms") }} as terms
        inner join sums on terms.member_id = sums.member_id
        where (terms.known_at = 'now' or terms.is_applicant) and sums.expected_value >= 0
    ),

    paybacks as ({{ payback.payback_months("worth_granting", curves) }})

select
    members.known_at,
    members.member_id,
    members.subject_id,
    members.account_id,
    members.application_id,
    members.is_applicant,
    {{ payback.value_product("members.population") }} as product,
    terms.annual_rate,
    sums.lent,
    sums.expected_value,
    {{ payback.divide("sums.expected_value", "sums.lent") }} as value_per_unit,
    sums.default_probability,
    sums.expected_loss,
    paybacks.payback_month,
    sums.discounted_months_open,
    (1 + tanh((models.margin_intercept + terms.margin_effect) / 2))
    / 2 as margin_default_probability
from members
inner join models on members.known_at = models.known_at and members.population = models.population
left join terms on members.member_id = terms.member_id
left join sums on members.member_id = sums.member_id
left join paybacks on members.member_id = paybacks.member_id
where coalesce(terms.is_current, true)
