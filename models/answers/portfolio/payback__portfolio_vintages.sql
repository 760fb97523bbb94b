-- One row per band, year of opening and month on book: the defaults and losses so far, of the
-- accounts that have had that month. An account enters in month 1, adds each of its events, and
-- takes them all out when it has no more months, so only those few rows are multiplied by bands.
{{ payback.mart() }}

{%- set sums = ["accounts", "lent", "defaulted", "net_loss"] %}
with

    accounts as (
        select
            subjects.subject_id,
            account_id,
            {{ payback.month_index("summary.cohort") }} as cohort_month,
            facts.default_month,
            facts.net_loss,
            cast(summary.lent as decimal(28, 6)) as lent,
            -- One that is lost from sight stays only if it had defaulted.
            case
                when facts.is_lost and facts.default_month is null
                then facts.last_month
                else facts.book_last_month
            end as known_until
        from {{ ref("int_payback__accounts") }} as facts
        inner join {{ ref("int_payback__subjects") }} as subjects using (account_id)
        inner join {{ ref("payback__account_summary") }} as summary using (account_id)
        where
            subjects.applies_at is null
            and not facts.is_history_incomplete
            and facts.first_use_month is not null
            and summary.cohort is not null
    ),

    events as (
        select
            subject_id,
            cohort_month,
            cohort_month as month_index,
            1 as accounts,
            lent,
            0 as defaulted,
            0 as net_loss
        from accounts
        union all
        select
            subject_id,
            cohort_month,
            default_month as month_index,
            0 as accounts,
            0 as lent,
            1 as defaulted,
            0 as net_loss
        from accounts
        where default_month is not null
        union all
        select
            subject_id,
            cohort_month,
            month_index,
            0 as accounts,
            0 as lent,
            0 as defaulted,
            written_off - recovered as net_loss
        from {{ ref("int_payback__ledger") }}
        inner join accounts using (account_id)
        where written_off != recovered
        union all
        select
            subject_id,
            cohort_month,
            known_until + 1 as month_index,
            -1 as accounts,
            - lent as lent,
            case when default_month is null then 0 else -1 end as defaulted,
            - net_loss as net_loss
        from accounts
    ),

    by_year as (
        select
            band_id,
            cast(floor((cohort_month - 1) / 12) as integer) as opened_in,
            greatest(month_index - cohort_month + 1, 1) as month_on_book
            {%- for name in sums %}, sum({{ name }}) as {{ name }}{% endfor %}
        from events
        inner join {{ ref("int_payback__account_bands") }} using (subject_id)
        group by band_id, opened_in, month_on_book
    ),

    changes as (
        select
            band_id,
            coalesce({{ payback.to_text("opened_in") }}, 'all') as cohort_year,
            month_on_book
            {%- for name in sums %}, sum({{ name }}) as {{ name }}{% endfor %}
        from by_year
        group by grouping sets ((band_id, opened_in, month_on_book), (band_id, month_on_book))
    ),

    -- The figures hold from one change until the next.
    levels as (
        select
            band_id,
            cohort_year,
            month_on_book as since,
            lead(month_on_book) over in_order as next_change
            {%- for name in sums %}, sum({{ name }}) over in_order as {{ name }}{% endfor %}
        from changes
        window in_order as (partition by band_id, cohort_year order by month_on_book)
    )

select
    attribute,
    band,
    cohort_year,
    cast(month_on_book as integer) as month_on_book,
    band_order,
    cast(accounts as bigint) as accounts,
    cast(lent as double) as lent,
    case when shows_defaults then {{ payback.divide("defaulted", "accounts") }} end as default_rate,
    case when shows_losses then cast(net_loss as double) end as net_loss,
    case
        when shows_losses then {{ payback.return_on("net_loss", "cast(lent as double)") }}
    end as loss_rate,
    'all' in (attribute, cohort_year) as is_total
from levels
inner join
    ({{ payback.whole_numbers("month_on_book", 1, payback.longest_term()) }}) as months
    on month_on_book >= since
    and month_on_book < next_change
inner join ({{ payback.bands() }}) as bands using (band_id)
cross join {{ ref("int_payback__visibility") }}
where accounts > 0
