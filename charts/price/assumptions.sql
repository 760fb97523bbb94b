select
    assumption as "Assumption",
    as_number(value, if(abs(value) < 1, 4, 2)) as "Value",
    words(source) as "Source",
    meaning as "Meaning"
from pricing_assumptions
where scenario = 'book'
    and exists (select 1 from analyses where analysis = 'card_labels' and status = 'ran')
order by pricing_assumptions.source = 'measured', pricing_assumptions.source, assumption
