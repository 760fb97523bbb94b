-- One row per way in which the ledger departs from the statements as written, for `input_problems`.
{{ config(materialized="view") }}

with

    events as (
        select
            event,
            carried as amount,
            concat(
                'account ', account_id, ' in ', {{ payback.month_text("month_index") }}
            ) as example
        from {{ ref("int_payback__ledger_events") }}
    ),

    {% for name in ["payoff_reversed", "written_off_later", "debt_vanishes", "trivial_write_off"] -%}
        {{ name }} as (select * from events where event = '{{ name }}'),
    {%- endfor %}

    write_off_reversed as (
        select * from events where event in ('write_off_undone', 'write_off_returned')
    ),

    {% for change in ["holiday", "sold", "refinanced", "forborne"] -%}
        loans_{{ change }} as (
            select
                concat(
                    'account ', account_id, ' in ', {{ payback.month_text("min(month_index)") }}
                ) as example
            from {{ ref("int_payback__loan_changes") }}
            where change = '{{ change }}'
            group by account_id
        ),
    {%- endfor %}

    history_incomplete as (
        select brought_forward as amount, concat('account ', account_id) as example
        from {{ ref("int_payback__accounts") }}
        where is_history_incomplete and is_profit_product
    )

    {{ payback.problem("payoff_reversed", "warning", "statements", "balance", "The debt came back within three statements without a new drawing, so it counts as owed throughout. If it was lent anew, show that in purchases.", amount=true) }}
union all
{{ payback.problem("write_off_reversed", "warning", "statements", "written_off", "These were taken back within three statements, and are no defaults. The loss stays in profit unless a negative write-off or a recovery cancels it.", amount=true) }}
union all
{{ payback.problem("written_off_later", "warning", "statements", "balance", "The balance went to zero before its write-off was posted, and counts as owed until then.", amount=true) }}
union all
{{ payback.problem("debt_vanishes", "warning", "statements", "balance", "No payment or write-off explains these loans' fall to zero. They are lost from sight there, and are neither prepaid nor covered by it. Add the payment or the write-off.", amount=true) }}
union all
{{ payback.problem("trivial_write_off", "warning", "statements", "written_off", "These are at most 1% of the account's highest balance, so they lower profit but are no defaults.", amount=true) }}
union all
{{ payback.problem("history_incomplete", "warning", "statements", "balance", "These accounts' first statements carry older debt. Their customers have no cumulative profit and teach no profit scorecard. Add the earlier statements, or opened_on.", amount=true) }}
union all
{{ payback.problem("payment_holiday", "note", "statements", "payments", "Many loans paid nothing at once and were not late. They were not at risk in those months, and did not age.", rows="loans_holiday") }}
union all
{{ payback.problem("loans_sold", "note", "statements", "is_sold", "These are marked as sold, or were repaid in a month with many times the usual payoffs. They are followed no further, and are no prepayments.", rows="loans_sold") }}
union all
{{ payback.problem("late_loans_refinanced", "note", "statements", "payments", "These were late, and were paid off as their customer took a new loan. They are no prepayments, and the new loans are forborne.", rows="loans_refinanced") }}
union all
{{ payback.problem("accounts_forborne", "note", "statements", "is_forborne", "These are marked as forborne, replaced a late loan, or had their arrears reset without paying them. They are in stage 2 for twelve months, and their risk is learned apart.", rows="loans_forborne") }}
