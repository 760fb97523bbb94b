-- One row per application: what it is expected to be worth on its terms, and whether to grant it.
{{ payback.mart() }}

select
    application_id,
    product,
    lent,
    expected_value,
    value_per_unit,
    default_probability,
    expected_loss,
    payback_month,
    overhead,
    break_even_rate,
    decisions.decision,
    decisions.reasons,
    decisions.lender_terms_effect,
    nullif(
        concat_ws(
            '; ',
            warnings,
            case
                when not rules.has_policy
                then 'no policy was chosen for this product, so it is decided by its value alone'
            end
        ),
        ''
    ) as warnings
from {{ ref("int_payback__published_values") }}
left join {{ ref("int_payback__decisions") }} as decisions using (application_id)
left join {{ ref("int_payback__break_even_rates") }} using (application_id)
left join
    {{ ref("int_payback__decision_rules") }} as rules on decisions.population = rules.population
where application_id is not null
