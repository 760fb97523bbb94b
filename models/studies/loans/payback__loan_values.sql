-- One row per loan with an amount, a term and a rate: what it was worth when it opened.
{{ payback.mart() }}

with

    loans as (select * from {{ ref("int_payback__loan_terms") }}),

    cash_flows as (select * from {{ ref("int_payback__loan_cash_flows") }}),

    accounts as (select * from {{ ref("int_payback__accounts") }}),

    ledger as (select * from {{ ref("int_payback__ledger") }}),

    running as (
        select
            *,
            sum(cash_flow) over (
                partition by account_id
                order by month_on_book
                rows between unbounded preceding and current row
            ) as value_so_far
        from cash_flows
    ),

    expected as (
        select
            account_id,
            max_by(value_so_far, month_on_book) as expected_value,
            min(case when value_so_far >= 0 then month_on_book end) as break_even_month,
            {{ payback.exact_sum("1e9 * defaulting") }} / 1e9 as default_probability,
            {{ payback.exact_sum("1e9 * prepaying") }} / 1e9 as prepayment_probability,
            count(case when not is_observed then 1 end) as extrapolated_months
        from running
        group by account_id
    ),

    realised as (
        select
            loans.account_id,
            {{ payback.exact_sum("(ledger.payments + ledger.recovered + ledger.commission - ledger.costs) / power(1 + loans.annual_discount_rate, (ledger.month_index - loans.opened_month) / 12e0)") }}
            - max(loans.amount) as realised_value
        from loans
        inner join accounts on loans.account_id = accounts.account_id
        inner join ledger on loans.account_id = ledger.account_id
        where accounts.last_balance <= 0 and accounts.first_month <= loans.opened_month + 1
        group by loans.account_id
        having sum(ledger.payments + ledger.written_off) > 0
    )

select
    loans.account_id,
    loans.model,
    loans.amount,
    loans.annual_discount_rate,
    expected.default_probability,
    expected.prepayment_probability,
    expected.expected_value,
    case when expected.expected_value >= 0 then expected.break_even_month end as break_even_month,
    expected.extrapolated_months,
    loans.is_refused_by_cutoff,
    loans.is_refused_by_cutoff and expected.expected_value > 0 as is_refused_but_worth_granting,
    realised.realised_value
from loans
inner join expected on loans.account_id = expected.account_id
left join realised on loans.account_id = realised.account_id
