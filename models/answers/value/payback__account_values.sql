-- One row per account: what today's model expects of an applicant like it, and what it has earned.
-- depends_on: {{ ref("int_payback__value_analyses") }}
{{ payback.mart() }}

select
    expected.account_id,
    expected.product,
    expected.lent,
    expected.expected_value,
    expected.value_per_unit,
    expected.default_probability,
    expected.expected_loss,
    expected.payback_month,
    expected.overhead,
    realised.realised_value,
    realised.has_ended,
    realised.open_balance,
    expected.warnings
from {{ ref("int_payback__published_values") }} as expected
inner join
    {{ ref("int_payback__realised_values") }} as realised
    on expected.account_id = realised.account_id
