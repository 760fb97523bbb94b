-- One row: the book's first and last month, and its currency. Statements of unknown accounts move
-- neither month. An extract that was taken during a month ends before that `part_month`. Where
-- only a few debtors lack it, the month stays, and `last_whole_month` is the one before.
{%- set currency = payback.setting("currency") %}
with

    accounts as (select account_id, currency from {{ ref("stg_payback__accounts_loaded") }}),

    currencies as (
        select currency
        from accounts
        union all
        select currency
        from {{ ref("stg_payback__applications_loaded") }}
    ),

    spans as (
        select
            min(month_index) as first_month,
            max(month_index) as last_month,
            max_by(balance, month_index) as last_balance
        from {{ payback.statement_rows() }}
        where account_id in (select accounts.account_id from accounts)
        group by account_id
    ),

    stops as (
        select last_month as month_index, count(*) as stopped
        from spans
        where last_balance > 0
        group by last_month
    ),

    recent as (
        select month_index, balance, payments, interest, {{ payback.opening_balance() }} as opening
        from {{ payback.statement_rows() }}
        where
            account_id in (select accounts.account_id from accounts)
            and month_index > (select max(spans.last_month) from spans) - 16
    ),

    months as (
        select
            month_index,
            count(*) as statements,
            count(case when balance > 0 then 1 end) as debtors,
            count(case when opening > 0 then 1 end) as billed,
            avg(case when opening > 0 then case when payments > 0 then 1 else 0 end end) as paying,
            {{ payback.divide("sum(case when opening > 0 then interest end)", "sum(case when opening > 0 then opening end)") }}
            as earning
        from recent
        group by month_index
    ),

    steps as (
        select
            months.*,
            row_number() over (order by month_index desc) as place_from_end,
            lag(month_index) over by_month as month_before,
            lag(debtors) over by_month as debtors_before,
            coalesce(lag(stops.stopped) over by_month, 0) as absent,
            min(paying) over last_quarter as usual_paying,
            min(earning) over last_quarter as usual_earning
        from months
        left join stops using (month_index)
        window
            by_month as (order by month_index),
            last_quarter as (order by month_index rows between 3 preceding and 1 preceding)
    ),

    -- Some lenders drop an account once it is repaid, so some debtors go in every month.
    compared as (
        select
            *,
            {{ payback.divide("absent", "debtors_before") }} - coalesce(
                avg({{ payback.divide("absent", "debtors_before") }}) over (
                    order by month_index rows between 12 preceding and 1 preceding
                ),
                0
            ) as absent_share
        from steps
    ),

    judged as (
        select
            *,
            -- Months that are skipped, or far from the others, are errors of their own.
            absent >= 10
            and absent_share > 0.05
            and (
                month_index = month_before + 1
                or (month_index <= month_before + 6 and statements < debtors_before / 10)
            ) as lacks_debtors,
            -- Payments can really fall, so payback_as_of may name this month to keep it.
            place_from_end = 1
            and {{ payback.is_within_as_of("month_index + 1") }}
            and billed * usual_paying >= 30
            and (
                (paying < 0.85 * usual_paying and billed * (usual_paying - paying) >= 15)
                or earning < 0.6 * usual_earning
            ) as lacks_flows
        from compared
        -- The months of loan totals are rebuilt, and the last holds all that would fall later.
        where place_from_end <= 3 and {{ payback.loaded_book().shape != "loan_totals" }}
    ),

    faults as (
        select
            month_index,
            month_before,
            lacks_flows or absent_share > 0.25 as is_left_out,
            concat(
                {{ payback.month_text("month_index") }},
                case
                    when lacks_debtors
                    then
                        concat(' lacks ', absent, ' of the ', debtors_before, ' accounts that owed')
                    else
                        ' has far fewer payments, or far less interest, than the three months before'
                end
            ) as fault
        from judged
        where lacks_debtors or lacks_flows
    ),

    ending as (
        select
            min(case when is_left_out then month_index end) as part_month,
            min(case when is_left_out then month_before end) as kept_month,
            min(month_before) as whole_month,
            min_by(fault, case when is_left_out then month_index end) as part_fault,
            min_by(fault, month_index) as fault
        from faults
    ),

    extent as (select min(first_month) as first_month, max(last_month) as last_month from spans)

select
    extent.first_month,
    coalesce(ending.kept_month, extent.last_month) as last_month,
    coalesce(ending.whole_month, extent.last_month) as last_whole_month,
    ending.part_month,
    ending.part_fault,
    ending.fault,
    {{ payback.text(currency | upper) if currency else "(select min(currencies.currency) from currencies)" }}
    as currency
from extent
cross join ending
