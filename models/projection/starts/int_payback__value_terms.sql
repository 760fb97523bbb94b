-- One row per date and account or applicant of a value model: its terms, and the multiples of the
-- model's curves that its attributes give. `unfit_columns` names what keeps it from being valued.
{%- set ranges = {
    "amount": "instalment", "term_months": "instalment", "annual_rate": none, "credit_limit": "revolving",
} %}
with

    offered as (
        select
            members.member_id,
            members.known_at,
            members.population,
            members.subject_id,
            members.account_id,
            members.application_id,
            members.is_applicant,
            members.offer_kind,
            -- A backtest needs only the accounts of the year before its date, and the year after.
            members.known_at = 'now'
            or members.is_applicant
            or coalesce(subjects.opened_month, members.cohort_month, 0)
            > dates.last_month - 12 as is_current,
            {{ payback.value_product("members.population") }} as product,
            cast(subjects.amount as double) as amount,
            subjects.term_months,
            cast(subjects.collateral_value as double) as collateral_value,
            {{ payback.contract_columns('subjects') }},
            cast(subjects.annual_rate as double) as annual_rate,
            case
                when subjects.credit_limit > 0 then cast(subjects.credit_limit as double)
            end as credit_limit
        from {{ ref("int_payback__populations") }} as members
        inner join
            {{ ref("int_payback__subjects") }} as subjects
            on members.subject_id = subjects.subject_id
        inner join {{ ref("int_payback__dates") }} as dates on members.known_at = dates.known_at
        where
            members.population in ('value_loans', 'value_cards')
            and coalesce(members.offer_kind != 'past', true)
    ),

    judged as (
        select
            offered.*,
            models.population is not null as has_model,
            models.usual_rate,
            models.usual_limit,
            case when models.cover_share is not null then collateral_value end as collateral,
            models.loss_intercept,
            models.costs_intercept,
            models.closing_trend,
            models.margin_intercept
            {%- for term, product in ranges.items() %}
                ,
                (offered.application_id is not null or offered.offer_kind is not null)
                {{ "and offered.product = '" ~ product ~ "'" if product }}
                and offered.{{ term }} not between models.least_{{ term }} / 2
                and models.most_{{ term }} * 2 as is_far_{{ term }}
            {%- endfor %}
        from offered
        left join
            {{ ref("int_payback__value_models") }} as models
            on offered.known_at = models.known_at
            and offered.population = models.population
    )

select
    judged.member_id,
    known_at,
    population,
    subject_id,
    account_id,
    application_id,
    is_applicant,
    offer_kind,
    is_current,
    product,
    amount,
    term_months,
    credit_limit,
    collateral,
    {{ payback.contract_columns() }},
    coalesce(annual_rate, usual_rate) as annual_rate,
    exp(coalesce(default_effect, 0)) as default_multiple,
    exp(coalesce(closing_effect, 0)) as closing_multiple,
    closing_trend,
    case when product = 'instalment' and term_months > 0 then term_months end as first_term,
    {%- for rate in ["loss", "costs"] %}
        exp({{ rate }}_intercept + coalesce({{ rate }}_effect, 0)) as {{ rate }}_multiple,
    {%- endfor %}
    {%- for rate in ["revolving", "transacting", "purchases"] %}
        case
            when product = 'revolving'
            then coalesce(credit_limit, usual_limit) * exp(coalesce({{ rate }}_effect, 0))
        end as {{ rate }}_multiple,
    {%- endfor %}
    (1 + tanh((margin_intercept + coalesce(margin_effect, 0)) / 2))
    / 2 as margin_default_probability,
    nullif(
        concat_ws(
            ', ',
            case when not has_model then 'product' end,
            case
                when is_far_amount or (product = 'instalment' and coalesce(amount, 0) <= 0)
                then 'amount'
            end,
            case
                when
                    is_far_term_months
                    or (
                        product = 'instalment'
                        and coalesce(term_months, 0) not between 1
                        and {{ payback.longest_term() }}
                    )
                then 'term_months'
            end,
            case when is_far_annual_rate or annual_rate < 0 then 'annual_rate' end,
            case when product = 'instalment' then {{ payback.contradiction() }} end,
            case when is_far_credit_limit then 'credit_limit' end
        ),
        ''
    ) as unfit_columns
from judged
left join {{ ref("int_payback__value_effects") }} as effects on judged.member_id = effects.member_id
where has_model or application_id is not null
