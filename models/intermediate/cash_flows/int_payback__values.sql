-- One row per date and member of a value model: what it is expected to be worth on the day it
-- opens, from what was known at that date. A loan without an amount or a term has no figures. A
-- backtest needs only the accounts of the year before its date and of the year after.
with

    members as (select * from {{ ref("int_payback__populations") }} where population like 'value%'),

    models as (
        select known_at, population, margin_intercept
        from {{ payback.fitted("value", "assumptions", every_date=true) }} as fitted
    ),

    terms as (select * from {{ ref("int_payback__value_terms") }}),

    sums as ({{ payback.sum_values(ref("int_payback__cash_flows")) }})

select
    members.known_at,
    members.member_id,
    members.subject_id,
    members.account_id,
    members.application_id,
    members.is_applicant,
    case when members.population = 'value_loans' then 'instalment' else 'revolving' end as product,
    terms.annual_rate,
    sums.lent,
    sums.expected_value,
    {{ payback.divide("sums.expected_value", "sums.lent") }} as value_per_unit,
    sums.default_probability,
    sums.expected_loss,
    case when sums.expected_value >= 0 then sums.payback_month end as payback_month,
    sums.discounted_months_open,
    (1 + tanh((models.margin_intercept + terms.margin_effect) / 2))
    / 2 as margin_default_probability
from members
inner join models on members.known_at = models.known_at and members.population = models.population
left join terms on members.member_id = terms.member_id
left join sums on members.member_id = sums.member_id
where coalesce(terms.is_current, true)
