-- One row per date and account that was open then, with its state, balance and conduct. `now` also
-- has those of the month before, with `months_ago` 1, which the provisions' movement starts from.
{%- set cure = payback.setting("cure_months") %}
{%- set so_far = "over (partition by account_id order by month_index rows between %d preceding and %s)" %}
{%- set is_unused = "(debt = 0 and coalesce(first_use_month > date_month, true))" %}
{%- set history %}
            max(
                case
                    when is_in_default or days_past_due >= {{ payback.setting("stage_days") }}
                    then month_index
                end
            ) {{ so_far % (cure, "current row") }} as last_month_behind,
            sum(
                (month_index % 7 + 1) * cast(
                    balance + 3 * payments + 5 * purchases + 7 * interest + 11 * fees + 13 * written_off + 17 * coalesce(days_past_due, 0) as decimal(24, 2)
                )
            ) {{ so_far % (6, "current row") }} as digest,
            12 * cast(
                sum(
                    case when month_index > first_month then interest end
                ) {{ so_far % (5, "current row") }} as double
            )
            / nullif(sum(debt) {{ so_far % (6, "1 preceding") }}, 0) as own_yield
{%- endset %}
with

    moments as (
        select known_at, 0 as months_ago, date_month
        from {{ ref("int_payback__outlook_dates") }}
        union all
        select known_at, 1 as months_ago, date_month - 1 as date_month
        from {{ ref("int_payback__outlook_dates") }}
        where known_at = 'now'
    ),

    needed as (
        select distinct calendar.month_index
        from {{ ref("int_payback__calendar") }} as calendar
        inner join
            moments on moments.date_month - calendar.month_index between 0 and {{ [cure, 6] | max }}
    ),

    lately as (
        select
            ledger.*,
            contracts.product,
            contracts.population,
            contracts.start_month,
            contracts.first_month,
            contracts.first_use_month,
            contracts.written_off_month,
            contracts.left_month,
            case when concessions.change is null then 0 else 1 end as forborne,
            contracts.annual_rate,
            contracts.credit_limit,
            contracts.instalment
        from {{ ref("int_payback__ledger") }} as ledger
        inner join needed on ledger.month_index = needed.month_index
        inner join
            {{ ref("int_payback__outlook_accounts") }} as contracts
            on ledger.account_id = contracts.account_id
        left join
            {{ ref("int_payback__loan_changes") }} as concessions
            on ledger.account_id = concessions.account_id
            and ledger.month_index = concessions.month_index
            and concessions.change = 'forborne'
    ),

    histories as ({{ payback.with_conduct("lately", history) }})

select
    cast(row_number() over (order by known_at, months_ago, account_id) as integer) as position_id,
    known_at,
    months_ago,
    date_month,
    account_id,
    product,
    population,
    state,
    days_past_due,
    coalesce(date_month - last_month_behind < {{ cure }}, false) as was_behind_lately,
    debt,
    cast(
        case
            when {{ is_unused }}
            then 0
            when date_month >= start_month
            then date_month - start_month + 1
        end as integer
    ) as age,
    -- A card has had its chance to be used half a year after it opened.
    {{ is_unused }} and date_month - first_month >= 6 as is_dormant,
    annual_rate,
    round(own_yield, 9) as own_yield,
    size,
    {{ payback.to_text("digest") }} as statements_digest,
    {{ payback.conduct_traits() | join(", ") }}
from histories
inner join moments on histories.month_index = moments.date_month
where {{ payback.is_open("debt") }} and coalesce(month_index < left_month, true)
