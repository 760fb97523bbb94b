-- One row per date and account: the months on book in which it was seen performing, and how that
-- ended, as known then. Month 1 is its first month of use, or of opening if it is first seen late.
with

    placed as (
        select
            known.*,
            accounts.term_months,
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
    ),

    -- A loan is projected to the end of its term, and so is followed no further.
    ended as (
        select
            *,
            least(
                default_month,
                closed_month,
                seen_month,
                start_month + case
                    when product = 'instalment' and term_months > 0
                    then least(term_months, {{ payback.longest_term() }})
                    else {{ payback.longest_term() }}
                end
            ) as end_month
        from placed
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
    cast(end_month - start_month + 1 as integer) as exit_month,
    date_month - start_month + 1 as age_months,
    case
        when end_month = default_month
        then 'defaulted'
        when end_month = closed_month
        then 'closed'
        else 'open'
    end as outcome,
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
