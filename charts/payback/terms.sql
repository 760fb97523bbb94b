with
    summary as (
        select term_months
        from account_summary
        where (select value from run_settings where setting = 'payback_product') in ('all', product)
    )
from term_choices('summary')
