-- One row per position of this month or the last: its IFRS 9 stage, judged under `base`. An account
-- whose statements stopped while it owed money has no position, and stands apart as stage 4.
with

    losses as (select * from {{ ref("int_payback__account_losses") }}),

    moments as (
        select distinct months_ago, date_month
        from {{ ref("int_payback__positions") }}
        inner join (select position_id from losses) as projected using (position_id)
    ),

    accounts as (select * from {{ ref("int_payback__accounts") }}),

    positions as (
        select positions.*, accounts.customer_id, accounts.first_month
        from {{ ref("int_payback__positions") }} as positions
        inner join accounts on positions.account_id = accounts.account_id
        where known_at = 'now'
    ),

    defaults as (
        select months_ago, customer_id, account_id
        from positions
        where state = 'default'
        union
        select months_ago, customer_id, account_id
        from accounts
        inner join moments on date_month - written_off_month between 0 and 11
    ),

    defaulters as (
        select months_ago, customer_id, min(account_id) as one_account, count(*) as bad_accounts
        from defaults
        group by months_ago, customer_id
    ),

    -- A risk is a mean monthly chance of default, so that it can be held against a shorter life.
    recorded as (
        select
            positions.*,
            today.default_probability_12m,
            today.default_probability,
            today.present_value,
            today.effective_rate,
            today.loss_rate,
            as_opened.default_probability as by_application,
            today.months_open,
            coalesce(
                closed.first_monthly_risk,
                case
                    when positions.first_month = date_month and coalesce(age <= 2, false)
                    then today.default_probability / nullif(today.months_open, 0)
                end
            ) as first_monthly_risk,
            bad_accounts > 1 or one_account != positions.account_id as has_other_default
        from positions
        inner join losses as today on positions.position_id = today.position_id
        inner join losses as as_opened on positions.position_id = as_opened.position_id
        left join
            defaulters
            on positions.months_ago = defaulters.months_ago
            and positions.customer_id = defaulters.customer_id
        left join
            {{ ref("stg_payback__closed") }} as closed
            on positions.account_id = closed.account_id
            and closed.month_index = date_month + positions.months_ago - 1
        where today.scenario = 'base' and not today.is_as_opened and as_opened.is_as_opened
    ),

    compared as (
        select
            *,
            least(
                coalesce(first_monthly_risk * months_open, by_application), 1
            ) as opening_default_probability
        from recorded
    ),

    reasoned as (
        select
            position_id,
            months_ago,
            account_id,
            product,
            state,
            debt as balance,
            default_probability_12m,
            default_probability,
            case
                when state = 'default' then by_application else opening_default_probability
            end as opening_default_probability,
            first_monthly_risk,
            present_value,
            effective_rate,
            loss_rate,
            statements_digest,
            case
                when state = 'default'
                then 'in_default'
                when days_past_due >= {{ payback.setting("stage_days") }}
                then 'past_due'
                when forborne = 1
                then 'forborne'
                when was_behind_lately
                then 'recently_cured'
                when has_other_default
                then 'customer_in_default'
                when
                    default_probability
                    >= {{ payback.setting("stage_ratio") }} * compared.opening_default_probability
                    and default_probability
                    >= compared.opening_default_probability + {{ payback.setting("stage_margin") }}
                then 'risk_increased'
                else 'performing'
            end as stage_reason
        from compared
        union all
        select
            - cast(row_number() over (order by months_ago, account_id) as integer) as position_id,
            months_ago,
            account_id,
            product,
            'unknown' as state,
            cast(last_balance as double) as balance,
            null as default_probability_12m,
            null as default_probability,
            null as opening_default_probability,
            null as first_monthly_risk,
            null as present_value,
            null as effective_rate,
            null as loss_rate,
            {{ payback.to_text("cast(last_balance as decimal(28, 2))") }} as statements_digest,
            'lost_from_sight' as stage_reason
        from accounts
        inner join moments on last_month < date_month
        left join ({{ payback.left_months() }}) as leavers using (account_id)
        where is_lost and coalesce(left_month > date_month, true)
    )

select
    *,
    case
        stage_reason
        when 'performing'
        then 1
        when 'in_default'
        then 3
        when 'lost_from_sight'
        then 4
        else 2
    end as stage
from reasoned
