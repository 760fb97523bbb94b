-- One row per labelled card: good or bad, transactor or revolver (paper 3, sections 2 and 3).
{{ payback.mart() }}

select
    account_id,
    customer_id,
    is_transactor,
    is_bad,
    billed_statements,
    slips,
    {{ payback.month_start("first_use_month") }} as first_used,
    samples.sample,
    samples.fold
from {{ ref("int_payback__card_windows") }}
inner join {{ ref("int_payback__samples") }} as samples using (customer_id)
where status = 'labelled'
