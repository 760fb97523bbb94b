-- One row per application: what it is expected to be worth if it is granted on its terms.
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
    warnings
from {{ ref("int_payback__published_values") }}
where application_id is not null
