-- One row per run of an account from its first month, with all that its value model assumes.
{{ config(materialized="view") }}

{%- set assumed = [
    "overpayment_rate", "exposure_ratio", "missed_instalments", "unpaid_interest_share", "accrued_share",
    "write_off_share", "recovery_share", "collection_cost_share", "months_to_write_off", "months_to_recovery",
    "monthly_hurdle",
] %}
with

    starts as (
        select
            runs.purpose,
            {{ payback.start_id("runs.purpose", "runs.member_id", "runs.run_number") }} as start_id,
            runs.member_id,
            runs.variation,
            terms.known_at,
            terms.population,
            terms.product,
            runs.curve,
            terms.amount,
            terms.term_months,
            case when runs.purpose != 'cox' then terms.closing_trend end as closing_trend,
            terms.first_term,
            {{ payback.contract_columns("terms") }},
            terms.amount * models.undrawn_share as undrawn,
            models.drawing_months,
            models.maturity_hazard,
            terms.collateral,
            {%- for name in ["floor", "slope", "share", "blur"] %}
                models.cover_{{ name }},
            {%- endfor %}
            runs.annual_rate,
            runs.annual_rate * models.interest_ratio as interest_rate,
            models.use_share as open_share,
            case
                when runs.purpose = 'cox'
                then 0
                when runs.purpose = 'growth'
                then -1000 * models.model_number - runs.run_number
                else -1000 * models.model_number
            end as path_id,
            models.default_swing,
            ages.months_seen_of_term,
            {%- for rate in payback.value_rates() %}
                {{ "runs" if rate in ["default", "closing"] else "terms" }}.{{ rate }}_multiple
                * case
                    when runs.purpose = 'what_if' and runs.variation = '{{ rate }}'
                    then 11e-1
                    else 1
                end as {{ rate }}_multiple,
            {%- endfor %}
            {%- for name in assumed %} models.{{ name }}, {%- endfor %}
            {%- for charge in ["fees", "commission", "costs"] %}
                models.{{ charge }}_at_opening,
                models.{{ charge }}_per_month,
                models.{{ charge }}_per_balance,
                case
                    when terms.product = 'instalment' and terms.annual_rate = 0
                    then models.{{ charge }}_per_free_purchase
                    else models.{{ charge }}_per_purchase
                end as {{ charge }}_per_purchase,
            {%- endfor %}
            -- A loan is paid out in month 1 and repaid from month 2. A card of a plan
            -- outlives its three years.
            cast(
                case
                    when terms.product = 'instalment'
                    then terms.term_months + 1
                    when runs.purpose = 'growth'
                    then 37
                    else models.horizon_months
                end as integer
            ) as last_step
        from {{ ref("int_payback__runs") }} as runs
        inner join
            {{ ref("int_payback__value_terms") }} as terms on runs.member_id = terms.member_id
        inner join
            {{ ref("int_payback__value_models") }} as models
            on terms.known_at = models.known_at
            and terms.population = models.population
        inner join
            {{ ref("int_payback__curves") }} as ages
            on terms.known_at = ages.known_at
            and terms.population = ages.curve
            and case when terms.product = 'instalment' then terms.term_months else 1 end
            = ages.month_on_book
    ),

    -- Where the book has not seen loans of such a term age, the level may be off by a further half.
    doubted as (
        select
            *,
            sqrt(
                power(ln(default_swing), 2) + power(
                    98e-2 * greatest(1 - months_seen_of_term * 1e0 / greatest(last_step - 1, 1), 0),
                    2
                )
            ) as log_swing
        from starts
    )

select
    *,
    case
        when purpose = 'what_if' and variation = 'few_defaults'
        then exp(- log_swing)
        when purpose = 'what_if' and variation = 'many_defaults'
        then exp(log_swing)
        else 1
    end as default_scale,
    case when purpose = 'growth' then variation end as scenario,
    last_step as closing_step,
    -- A transactor's bill is paid in full, and bears no interest.
    coalesce(transacting_multiple, 0) as interest_free_multiple,
    -- The projection runs on for up to a year, in which the last defaults are worked out.
    cast(
        case
            when purpose = 'growth' and product = 'revolving'
            then last_step
            else last_step + least(ceil(2 * (months_to_write_off + months_to_recovery)), 12)
        end as integer
    ) as steps
from doubted
