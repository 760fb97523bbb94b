-- One row per application: what it is expected to be worth on its terms, and whether to grant it.
{{ payback.mart() }}

{{ payback.stop_on_input_errors(ref("int_payback__scoring_problems")) }}

select
    published.application_id,
    published.product,
    decisions.lent,
    decisions.expected_value,
    decisions.value_per_unit,
    decisions.default_probability,
    decisions.expected_loss,
    decisions.payback_month,
    published.overhead,
    rates.break_even_rate,
    decisions.decision,
    decisions.reasons,
    decisions.lender_terms_effect,
    nullif(
        concat_ws(
            '; ',
            published.warnings,
            case
                when not rules.has_hurdle
                then 'there is no value or decision without a hurdle rate; set payback_hurdle_rate'
                when not rules.has_policy and decisions.decision != 'refer'
                then 'no rule was chosen for this product, so today''s policy stands'
            end
        ),
        ''
    ) as warnings,
    rates.expected_return,
    decisions.expected_value_lower,
    decisions.expected_value_upper,
    decisions.rule_decision,
    published.amount,
    published.term_months,
    published.annual_rate
from {{ ref("int_payback__published_values") }} as published
inner join
    {{ ref("int_payback__decisions") }} as decisions on published.member_id = decisions.member_id
inner join
    {{ ref("int_payback__decision_rules") }} as rules
    on published.population = rules.population
    and rules.role = 'in_force'
left join
    {{ ref("int_payback__application_rates") }} as rates on published.member_id = rates.member_id
