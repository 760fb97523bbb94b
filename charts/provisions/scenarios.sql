select
    words(scenario) as "Scenario",
    words(product_name(product)) as "Product",
    as_share(weight) as "Weight",
    {'Default': as_number(default_factor, 2), 'Early closing': as_number(prepayment_factor, 2), 'Loss': as_number(loss_factor, 2)}
        as "Multiplies",
    as_percent(loss_rate) || if(is_loss_assumed, ' (assumed)', '') as "Share of a defaulted debt lost",
    as_count(defaults) as "Defaults learned from"
from provision_assumptions
order by provision_assumptions.scenario != 'base', provision_assumptions.scenario, provision_assumptions.product
