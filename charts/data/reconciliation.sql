select
    flow_name(measure) as "Amount",
    as_number(input_total, 2) as "In the inputs",
    as_number(coalesce(derived, 0), 2) as "Derived",
    as_number(mart_total, 2) as "In the results",
    {
        'Other products': as_number(other_products, 2),
        'Unknown accounts': as_number(unknown_accounts, 2),
        'Before first use': as_number(before_first_use, 2),
        'After statements stop': as_number(after_statements_stop, 2),
        'No active customers': as_number(no_active_customers, 2)
    } as "Left out",
    as_number(difference, 2) as "Difference"
from reconciliation
order by measure = 'profit', measure
