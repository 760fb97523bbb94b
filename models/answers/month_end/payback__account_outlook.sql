-- One row per open account: its chance of default, its loss, its stage and its worth.
-- depends_on: {{ ref("int_payback__openings") }}
{{ payback.mart() }}

with

    weighted as (
        select * from {{ ref("int_payback__account_provisions") }} where scenario = 'weighted'
    ),

    changed as (
        select today.*, today.lifetime_loss - last_month.lifetime_loss as loss_change
        from weighted as today
        left join
            weighted as last_month
            on today.account_id = last_month.account_id
            and last_month.months_ago = 1
        where today.months_ago = 0
    )

select
    stages.account_id,
    stages.product,
    stages.state,
    stages.balance,
    stages.default_probability_12m,
    stages.default_probability,
    stages.opening_default_probability,
    cast(changed.loss_12m as double) as loss_12m,
    cast(changed.lifetime_loss as double) as lifetime_loss,
    stages.stage,
    stages.stage_reason,
    cast(changed.provision + coalesce(overlays.amount, 0) as double) as provision,
    stages.present_value,
    cast(changed.loss_change as double) as loss_change,
    coalesce(changed.loss_change > 0, false)
    and row_number() over (order by changed.loss_change desc nulls last, stages.account_id)
    <= {{ payback.setting("watched_accounts") }} as is_watched,
    cast(changed.cecl_allowance as double) as cecl_allowance,
    cast(changed.undrawn_provision as double) as undrawn_provision,
    cast(coalesce(overlays.amount, 0) as double) as overlay,
    stages.effective_rate,
    stages.loss_rate,
    {{ payback.month_start("accounts.opened_month") }} as cohort,
    stages.first_monthly_risk,
    stages.statements_digest
from changed
inner join {{ ref("int_payback__stages") }} as stages on changed.position_id = stages.position_id
inner join {{ ref("int_payback__accounts") }} as accounts on stages.account_id = accounts.account_id
left join
    (
        select account_id, sum(amount) as amount
        from {{ ref("int_payback__overlays") }}
        group by account_id
    ) as overlays
    on stages.account_id = overlays.account_id
