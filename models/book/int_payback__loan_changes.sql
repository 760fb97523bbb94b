-- One row per account, month and `change` to its contract: a `holiday`, a later `drawing` with its
-- amount, a month in which it counts as `forborne`, or its end by being `sold` or `refinanced`.
-- docs/contracts.md says what each means. None reads a later month than its own.
{%- set book = payback.loaded_book() %}
with

    loans as (select * from {{ ref("int_payback__accounts") }} where product = 'instalment'),

    -- The few statements that may show a change.
    unusual as (
        select
            loans.*,
            statements.month_index,
            month_index - schedule_start as age,
            cast(balance as double) as balance,
            cast(purchases as double) as purchases,
            cast(payments - fees as double) as paid,
            days_past_due
        from {{ ref("int_payback__statements") }} as statements
        inner join loans using (account_id)
        where
            not is_unseen
            and month_index > first_use_month
            and (days_past_due > 0 or purchases > 0 or (payments <= 0 and balance > 0))
    ),

    skipped as (
        select account_id, month_index
        from unusual
        where
            days_past_due = 0
            and paid <= 0
            and months_between_payments = 1
            and age > grace_months
            and balance > {{ payback.scheduled_balance("age") }}
    ),

    early_payoffs as (
        select account_id, customer_id, repaid_month as month_index
        from loans
        where
            repaid_month > first_use_month
            and coalesce(default_month > repaid_month, true)
            and repaid_month - schedule_start < term_months - 1
    ),

    counts as (
        select month_index, count(*) as owing, 0 as skips, 0 as payoffs
        from {{ ref("int_payback__statements") }}
        inner join loans using (account_id)
        where balance > 0 or month_index = repaid_month
        group by month_index
        union all
        select month_index, 0 as owing, count(*) as skips, 0 as payoffs
        from skipped
        group by month_index
        union all
        select month_index, 0 as owing, 0 as skips, count(*) as payoffs
        from early_payoffs
        group by month_index
    ),

    shares as (
        select
            month_index,
            sum(owing) as owing,
            {{ payback.divide("sum(skips)", "sum(owing)") }} as skip_share,
            {{ payback.divide("sum(payoffs)", "sum(owing)") }} as payoff_share
        from counts
        group by month_index
    ),

    -- What borrowers do in any month is part of how loans age. Only what stands out is an event.
    months as (
        select
            month_index,
            skip_share * owing >= 20
            and skip_share > 0.1 + 3 * min(skip_share) over last_year as is_holiday,
            payoff_share * owing >= 20
            and payoff_share > greatest(0.05, 4 * avg(payoff_share) over last_year)
            and count(*) over last_year >= 6 as is_sale
        from shares
        window last_year as (order by month_index rows between 12 preceding and 1 preceding)
    ),

    after_lateness as (
        select
            late.*,
            following.balance as next_balance,
            cast(following.payments - following.fees as double) as next_paid,
            following.days_past_due as next_days
        from unusual as late
        inner join
            {{ ref("int_payback__statements") }} as following
            on late.account_id = following.account_id
            and late.month_index + 1 = following.month_index
        where late.days_past_due >= 30 and following.written_off <= 0
    ),

    refinanced as (
        select
            paid_off.account_id,
            paid_off.month_index + 1 as month_index,
            loans.account_id as new_account_id
        from after_lateness as paid_off
        inner join
            loans
            on paid_off.customer_id = loans.customer_id
            and paid_off.account_id != loans.account_id
            and loans.first_use_month - paid_off.month_index between 0 and 1
        where paid_off.next_balance <= 0
    ),

    {% for flag in ["is_forborne", "is_sold"] -%}
        marked_{{ flag[3:] }} as (
            select
                account_id,
                {{ payback.month_index(payback.if_given(book, "month", "date")) }} as month_index
            from {{ ref("stg_payback__statements_loaded") }}
            where {{ payback.if_given(book, flag, "boolean") }}
        ),
    {%- endfor %}

    -- Arrears that end without the payments that would cure them were reset.
    concessions as (
        select account_id, month_index + 1 as month_index
        from after_lateness
        where
            next_days = 0
            and next_paid
            < instalment * (floor(days_past_due / 30 / months_between_payments) + 0.25)
            and (
                days_past_due >= 60
                or (
                    paid <= 0
                    and next_balance > {{ payback.scheduled_balance("(age + 1)") }} + instalment / 2
                )
            )
        union all
        select new_account_id as account_id, month_index
        from refinanced
        union all
        select account_id, min(month_index) as month_index
        from marked_forborne
        group by account_id
    ),

    -- A concession holds until the account has paid for twelve months without being late.
    probation as (
        select
            concessions.account_id,
            statements.month_index,
            sum(
                case
                    when
                        statements.month_index > concessions.month_index
                        and payments > 0
                        and coalesce(days_past_due, 0) < 30
                    then months_between_payments
                    else 0
                end
            ) over (
                partition by concessions.account_id, concessions.month_index
                order by statements.month_index
            ) as months_paid
        from (select distinct account_id, month_index from concessions) as concessions
        inner join
            {{ ref("int_payback__statements") }} as statements
            on concessions.account_id = statements.account_id
            and concessions.month_index <= statements.month_index
        inner join
            {{ ref("int_payback__accounts") }} as accounts
            on concessions.account_id = accounts.account_id
    ),

    endings as (
        select account_id, month_index, 'sold' as change
        from marked_sold
        union all
        select account_id, month_index, 'refinanced' as change
        from refinanced
        union all
        select account_id, month_index, 'sold' as change
        from early_payoffs
        inner join months using (month_index)
        where is_sale and {{ "is_sold" not in book.columns }}
    )

select account_id, month_index, 'holiday' as change, 0e0 as amount
from skipped
inner join months using (month_index)
where is_holiday
union all
select account_id, month_index, 'drawing' as change, purchases as amount
from unusual
where purchases > 0
union all
select account_id, month_index, 'forborne' as change, 0e0 as amount
from
    (
        select account_id, month_index
        from probation
        where months_paid < 12
        union
        select account_id, month_index
        from marked_forborne
    ) as forborne
union all
select
    account_id,
    min(month_index) as month_index,
    min_by(change, concat(month_index, change)) as change,
    0e0 as amount
from endings
group by account_id
