with summary as (select term_months from account_summary)
from term_choices('summary')
