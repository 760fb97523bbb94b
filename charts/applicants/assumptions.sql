select
    words(product_name(product)) as "Product",
    as_count(accounts) as "Accounts learned from",
    as_count(defaults) as "Defaults among them",
    youngest_month || ' to ' || oldest_month as "Months on book seen",
    as_percent(loss_given_default) as "Share of a defaulted debt lost",
    as_percent(hurdle_rate) as "Yearly cost of funds"
from value_assumptions
order by product
