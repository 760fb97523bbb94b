-- One row per date and rule that puts a value in a cell: the finest unit that a bin is made of.
-- `rule` is `range` (from lower_bound up to but not including upper_bound), `value` (a category
-- or a special number), `missing`, or `unseen` for whatever no other rule takes.
{{ payback.stop_on_input_errors(payback.problems_of("attribute")) }}

select *
from {{ payback.fitted("attribute", "cells", every_date=true) }} as cells
