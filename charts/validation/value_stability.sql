with
    accounts as (select account_id, product, default_probability from account_values),
    cohorts as (select account_id, cohort from account_summary),
    applications as (select product, default_probability from application_values)
select
    words(product_name(product)) as "Product",
    period as "Opened in",
    as_count(accounts) as "Accounts",
    as_percent(chance) as "Mean chance of default",
    as_number(psi, 3) || ' (chance: ' || as_number(psi_by_chance, 3) || ')' as "PSI against the whole book",
    psi > greatest(0.1, psi_by_chance) as is_flagged
from value_shifts('accounts', 'cohorts', 'applications')
order by product, period
