select
    words(product_name(product)) as "Product",
    as_count(count(*)) as "Applications",
    as_count(count_if(decision = 'accept')) as "Accepted",
    as_count(sum(lent) filter (decision = 'accept')) as "Lent",
    as_count(sum(expected_value) filter (decision = 'accept')) as "Expected value"
from application_values
group by product
qualify count(*) over () > 1
order by 1
