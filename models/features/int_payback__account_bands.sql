-- One row per account and attribute of the portfolio: its band. Both keys are whole numbers, since
-- this is what multiplies the accounts.
select account_values.subject_id, bands.band_id
from ({{ payback.values_to_band() }}) as account_values
inner join
    {{ ref("int_payback__bands") }} as bands
    on account_values.is_given = bands.is_given
    and account_values.attribute = bands.given_as
    and account_values.number_value is not distinct from bands.number_value
    and account_values.text_value is not distinct from bands.text_value
