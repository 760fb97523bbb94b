-- One row per attribute: whether it is `protected`, a `lender_term`, `age` or the applicant's
-- `own`.
{{ payback.stop_on_input_errors(payback.problems_of("role")) }}

select *
from {{ payback.fitted("role", "roles") }} as fitted
