select
    flow_name(measure) as "Amount",
    as_number(input_total, 2) as "In the inputs",
    as_number(coalesce(derived, 0), 2) as "Derived",
    as_number(mart_total, 2) as "In the results",
    concat_ws(
        '; ',
        if(other_products != 0, as_number(other_products, 2) || ' of other products', null),
        if(unknown_accounts != 0, as_number(unknown_accounts, 2) || ' of unknown accounts', null),
        if(before_first_use != 0, as_number(before_first_use, 2) || ' before first use', null),
        if(after_statements_stop != 0, as_number(after_statements_stop, 2) || ' after statements stop', null),
        if(no_active_customers != 0, as_number(no_active_customers, 2) || ' with no active customers', null)
    ) as "Left out",
    as_number(difference, 2) as "Difference"
from reconciliation
order by measure = 'profit', measure
