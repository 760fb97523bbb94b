-- One row per backtest date and account opened in the twelve months after it: what was expected of
-- it then, and what it has done since.
select
    subjects.applies_at as known_at,
    subjects.subject_id,
    subjects.account_id,
    subjects.annual_rate,
    valued.lent as expected_lent,
    valued.expected_value,
    valued.expected_loss,
    valued.value_per_unit,
    valued.default_probability,
    valued.margin_default_probability,
    realised.lent,
    realised.realised_value,
    realised.open_balance,
    realised.has_defaulted,
    {{ payback.hash_number("tie", "subjects.account_id") }} as tie_order,
    cast(
        {{ payback.hash_number("resample", "subjects.account_id") }} % 200 as integer
    ) as account_group
from {{ ref("int_payback__subjects") }} as subjects
inner join
    {{ ref("int_payback__realised_values") }} as realised
    on subjects.account_id = realised.account_id
left join {{ ref("int_payback__values") }} as valued on subjects.subject_id = valued.subject_id
where subjects.applies_at != 'now' and realised.lent >= 0 and realised.realised_value is not null
