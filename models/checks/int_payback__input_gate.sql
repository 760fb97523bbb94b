-- One row, built only if no input has an error. The ledger waits for it.
{{ payback.stop_on_input_errors(ref("int_payback__input_problems")) }}

select count(*) as problems
from {{ ref("int_payback__input_problems") }}
