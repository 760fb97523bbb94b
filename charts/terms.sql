-- The choices of a control for the term: all together, and the twelve commonest if terms differ.
with
    terms as (
        select term_of(term_months) as value
        from account_summary, (select value as measured from run_settings where setting = 'payback_product')
        where term_of(term_months) is not null and measured in ('all', product)
        group by 1
        qualify count(*) over () > 1 and row_number() over (order by count(*) desc, term_of(any_value(term_months))) <= 12
        union all
        select 'all'
    )
select value, term_name(value) as label
from terms
order by try_cast(value as double) nulls first
