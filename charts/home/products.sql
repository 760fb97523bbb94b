select
    words(product_name(product)) as "Product",
    as_count(sum(balance) filter (month = (select max(month) from book_history))) as "Owed now",
    as_count(sum(purchases)) as "Lent or drawn",
    as_count(sum(profit)) as "Profit so far",
    as_count(sum(written_off)) as "Written off"
from book_history
group by product
qualify count(*) over () > 1
order by 1
