-- One row: what loan values assume, measured on the earlier loans up to the end of the book.
{%- set given_loss = payback.setting("loan_loss_given_default") %}
with

    earlier_loans as (
        select loans.*
        from {{ ref("int_payback__loans") }} as loans
        inner join
            {{ ref("int_payback__loan_samples") }} as samples
            on loans.account_id = samples.account_id
        where samples.sample = 'train'
    ),

    -- Values count every instalment up to the month of default as paid. Setting the loss against
    -- the scheduled balance, not the actual one, takes the missed instalments back.
    exposures as (
        select
            earlier_loans.exit_month - earlier_loans.entry_month as months_at_risk,
            accounts.net_cost,
            accounts.net_loss as loss,
            case
                when
                    outcome = 'defaulted'
                    and accounts.last_balance <= 0
                    and amount > 0
                    and term_months > 0
                    and annual_rate >= 0
                then
                    {{ payback.scheduled_balance("least(greatest(exit_month - 2, 0), term_months - 1)") }}
            end as exposure
        from earlier_loans
        inner join
            (
                select account_id, net_cost, net_loss, last_balance
                from {{ ref("int_payback__accounts") }}
            ) as accounts using (account_id)
    ),

    measured as (
        select
            count(exposure) as settled_defaults,
            {{ payback.divide("sum(case when exposure is not null then loss end)", payback.exact_sum("exposure")) }}
            as loss_given_default,
            {{ payback.divide("sum(net_cost)", "sum(months_at_risk)") }} as monthly_cost
        from exposures
    ),

    -- A book that records no loss on its defaults has not shown that they cost nothing.
    judged as (
        select *, coalesce(settled_defaults >= 10 and loss_given_default > 0, false) as is_measured
        from measured
    )

select
    'all' as loans,
    {% if given_loss is none -%}
        case when is_measured then loss_given_default else 1 end as loss_given_default,
        case when is_measured then 'measured' else 'assumed' end as loss_source,
    {%- else -%} cast({{ given_loss }} as double) as loss_given_default, 'setting' as loss_source,
    {%- endif %}
    settled_defaults,
    monthly_cost
from judged
where monthly_cost is not null
