-- One row per date and account: the months on book in which it was seen performing, and how that
-- ended, as known then. Month 1 is its first month of use, or of opening if it is first seen late.
with

    placed as (
        select
            known.*,
            accounts.term_months,
            case when left_month <= known.date_month then left_month end as left_month,
            {{ payback.ends_in_lump() }} as ends_in_lump,
            case
                when accounts.brought_forward > 0.005 and known.opened_month < known.first_month
                then known.opened_month
                when not known.is_history_incomplete
                then known.first_use_month
            end as start_month,
            -- A card may owe nothing for a while. It has closed when its statements stop, too.
            case
                when known.product = 'instalment'
                then known.repaid_month
                when known.seen_month < known.date_month and not known.is_lost
                then known.seen_month
            end as closed_month
        from {{ ref("int_payback__known_accounts") }} as known
        inner join
            {{ ref("int_payback__accounts") }} as accounts on known.account_id = accounts.account_id
        left join ({{ payback.left_months() }}) as leavers on known.account_id = leavers.account_id
    ),

    -- A loan does not age in a holiday.
    holidays as (
        select known_at, placed.account_id, count(*) as holidays
        from placed
        inner join
            {{ ref("int_payback__loan_changes") }} as changes
            on placed.account_id = changes.account_id
            and month_index <= least(default_month, closed_month, left_month, seen_month)
        where change = 'holiday' and coalesce(month_index <= start_month + term_months + 12, true)
        group by known_at, placed.account_id
    ),

    matured as (
        select
            *,
            coalesce(holidays, 0) as skipped,
            start_month
            + coalesce(holidays, 0)
            + case
                when product = 'instalment' and term_months > 0
                then least(term_months, {{ payback.longest_term() }})
                else {{ payback.longest_term() }}
            end as maturity_month
        from placed
        left join holidays using (known_at, account_id)
    ),

    -- A loan is projected to the end of its term, and so is followed no further.
    ended as (
        select
            *,
            least(default_month, closed_month, left_month, seen_month, maturity_month) as end_month
        from matured
    )

select
    known_at,
    {{ payback.value_population("product") }} as population,
    account_id,
    product,
    start_month,
    end_month,
    seen_month,
    cast(greatest(first_month - start_month, 0) as integer) as entry_month,
    cast(greatest(end_month - start_month - skipped, 0) + 1 as integer) as exit_month,
    date_month - start_month + 1 as age_months,
    case
        when end_month = left_month
        then 'open'
        when end_month = default_month
        then 'defaulted'
        when end_month = closed_month
        then 'closed'
        else 'open'
    end as outcome,
    -- A last, large payment that is missed becomes a default only after the term.
    case
        when
            ends_in_lump
            and end_month = maturity_month
            and coalesce(default_month > end_month, true)
            and date_month
            >= maturity_month
            + {{ (payback.setting("default_days") / 30) | round(0, "ceil") | int }}
        then case when default_month is null then 0 else 1 end
    end as failed_at_maturity,
    -- A write-off ends the statements, but the months after it still show that nothing came back.
    case
        when end_month = default_month
        then case when is_lost then seen_month else date_month end - default_month
    end as workout_months,
    -- An older account that is in default when first seen was never at risk in this book.
    coalesce(
        end_month >= greatest(start_month, first_month)
        and start_month is not null
        and not coalesce(default_month = first_month and first_month > start_month, false),
        false
    ) as can_teach,
    -- A card has had its chance to be used half a year after it opened.
    case
        when product = 'revolving' and opened_month <= date_month - 6 and not is_history_incomplete
        then first_use_month is not null
    end as was_taken_up,
    opened_month
from ended
