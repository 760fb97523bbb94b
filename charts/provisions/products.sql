select
    words(product_name(product)) as "Product",
    as_count(sum(provision)) as "Provision",
    as_count(count(*)) as "Accounts",
    as_count(sum(balance)) as "Owed",
    as_percent(sum(provision) / nullif(sum(balance), 0)) as "Provided for"
from account_outlook
group by product
qualify count(*) over () > 1
order by 1
