-- One row per problem that the loan analyses met, for `input_problems`.
{{ config(materialized="view") }}

with

    loans as (select * from {{ ref("int_payback__loans") }}),

    samples as (select * from {{ ref("int_payback__loan_samples") }}),

    curve as (select min(month_on_book) as first_month from {{ ref("payback__loan_incidence") }}),

    by_loan as (
        select
            account_id,
            'account_id' as column_name,
            concat('loan_', left_out_for) as problem,
            'It is scored, but has no outcome and teaches no model. Check its opened_on and statements.'
            as advice
        from loans
        where left_out_for is not null
        union all
        select
            account_id,
            'opened_on' as column_name,
            'loan_curves_start_late' as problem,
            concat(
                'Too few loans are seen before month ',
                curve.first_month,
                ', so the incidence curves start there, and are of the loans still running then.'
            ) as advice
        from loans
        cross join curve
        where left_out_for is null and curve.first_month > 1 and entry_month < curve.first_month
        union all
        select
            account_id,
            'term_months' as column_name,
            'loan_without_term' as problem,
            'Once repaid it counts as matured, never prepaid. Give term_months.' as advice
        from loans
        where term_months is null
        union all
        select
            account_id,
            'amount' as column_name,
            'loan_not_valued' as problem,
            'A value needs amount and term_months.' as advice
        from loans
        where not coalesce(amount > 0 and term_months > 0, false)
        union all
        select
            account_id,
            'opened_on' as column_name,
            'loans_followed_past_split' as problem,
            'Too few had ended by the split, so the test on later loans shares calendar time with the fit.'
            as advice
        from samples
        where sample = 'train' and not is_censored_at_split
    )

select
    'accounts' as input,
    column_name,
    problem,
    'warning' as severity,
    count(*) as affected_rows,
    min(account_id) as example,
    advice,
    {{ payback.exact_sum("loans.amount") }} as amount_at_stake
from by_loan
inner join loans using (account_id)
group by column_name, problem, advice
