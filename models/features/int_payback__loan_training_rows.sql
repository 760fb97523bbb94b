-- One row per earlier loan that the fits read: its attributes' cells and what was seen of it.
{{ config(materialized="view") }}

select
    members.population,
    members.account_id,
    members.fit_order,
    members.fold,
    members.cell_ids,
    loans.term_months,
    loans.entry_month,
    loans.exit_month,
    loans.outcome,
    loans.has_whole_window
from {{ ref("int_payback__members") }} as members
inner join {{ ref("int_payback__loan_samples") }} as loans on members.account_id = loans.account_id
where members.population = 'loans' and members.is_training
