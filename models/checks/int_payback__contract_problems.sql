-- One row per contract that was found or assumed, and per fault in the ones that were given.
{{ config(materialized="view") }}
{%- set book = payback.loaded_book() %}

with

    loans as (
        select
            contracts.*,
            spans.last_balance,
            spans.last_month = book.last_month and spans.last_balance > 0 as is_open,
            concat('account ', account_id) as example
        from {{ ref("stg_payback__contracts") }} as contracts
        left join {{ ref("stg_payback__account_spans") }} as spans using (account_id)
        cross join {{ ref("stg_payback__book") }} as book
        where
            account_id
            in (select accounts.account_id from {{ ref("stg_payback__accounts") }} as accounts)
    ),

    contradictory_terms as (
        select
            {{ payback.contradiction() }} as column_name,
            concat(
                'account ', account_id, ', with a term of ', coalesce(term_months, 0), ' months'
            ) as example
        from {{ ref("stg_payback__accounts") }}
        where {{ payback.contradiction() }} is not null
    ),

    compared as (
        {%- for name in payback.plain_contract() if name != "balloon_share" %}
            select
                '{{ name }}' as column_name,
                given_{{ name }} != shown.{{ name }} as differs,
                concat(
                    'account ',
                    account_id,
                    ' has ',
                    given_{{ name }},
                    ', and its payments show ',
                    shown.{{ name }}
                ) as example
            from {{ ref("stg_payback__first_payments") }}
            inner join {{ ref("stg_payback__shown_contracts") }} as shown using (account_id)
            -- A bullet is interest alone for the whole term, and at 0% every kind is level.
            where
                given_{{ name }} is not null and shown.repayment != 'bullet' and annual_rate > 0
                {{ "union all" if not loop.last }}
        {%- endfor %}
    ),

    contract_contradicted as (
        select *
        from
            (
                select *, count(*) over (partition by column_name) as all_shown from compared
            ) as counted
        where differs
    ),

    kinds as (
        {%- for name, test in {
            "flat": "repayment = 'flat'",
            "equal_principal": "repayment = 'equal_principal'",
            "bullet": "repayment = 'bullet'",
            "balloon": "balloon_share > 0",
            "months_between_payments": "months_between_payments > 1",
            "grace_months": "grace_months > 0",
            "interest_only_months": "interest_only_months > 0",
        }.items() %}
            select '{{ name }}' as column_name, source, lent as amount, example
            from loans
            where {{ test }} {{ "union all" if not loop.last }}
        {%- endfor %}
    ),

    contract_inferred as (select * from kinds where source = 'inferred'),

    contract_assumed as (select * from kinds where source = 'usual'),

    fits_no_contract as (
        select last_balance as amount, example from loans where source = 'none' and is_open
    ),

    term_overwritten as (
        select
            lent as amount,
            concat(
                example, ' has ', given_term, ', and its instalments show ', term_months
            ) as example
        from loans
        where term_months != given_term
    ),

    days_past_due_derived as (
        select
            concat('account ', account_id) as example,
            max_by(balance + written_off, month_index) as amount
        from {{ ref("stg_payback__statements") }}
        where
            {{ book.shape == "statements" and "found_no_arrears" in book.columns }}
            and days_past_due > 0
        group by account_id
    )

    {{ payback.problem("contradictory_terms", "error", "accounts", none, "The grace, the months of interest alone and the months between payments must each fit within the term. A balloon is an amount, or a share of 1, that is no more than the loan, and a bullet has none. Correct the cell, or leave it empty to have it inferred.") }}
union all
{{ payback.problem("contract_contradicted", "warning", "accounts", none, "These loans' first payments show another contract than the one given, which is used. Check its meaning and its unit, or leave it empty to have it inferred.", stops_if="count(*) >= 10 and 2 * count(*) > max(all_shown)") }}
union all
{{ payback.problem("contract_inferred", "note", "accounts", none, "These loans' first payments show this contract. account_summary has each loan's.", amount=true) }}
union all
{{ payback.problem("contract_assumed", "note", "accounts", none, "These loans have not shown their contract, and take that of recent loans like them.", amount=true) }}
union all
{{ payback.problem("fits_no_contract", "warning", "accounts", "repayment", "These open loans' first payments fit no contract, so they are projected from their own recent payments. Give their contracts if they have one.", amount=true) }}
union all
{{ payback.problem("term_overwritten", "note", "accounts", "term_months", "The term at opening is the one that the first instalments show, and is used.", amount=true) }}
union all
{{ payback.problem("days_past_due_derived", "warning", "statements", "days_past_due", "The statements give no arrears, so these loans are late by their payments against their own schedules, oldest instalment first.", amount=true) }}
