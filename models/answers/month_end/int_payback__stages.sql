-- One row per position of this month or the last: its IFRS 9 stage, judged under `base`.
with

    losses as (select * from {{ ref("int_payback__account_losses") }}),

    reasoned as (
        select
            positions.position_id,
            positions.months_ago,
            positions.account_id,
            positions.product,
            positions.state,
            positions.debt as balance,
            today.default_probability_12m,
            today.default_probability,
            as_opened.default_probability as opening_default_probability,
            today.present_value,
            case
                when positions.state = 'default'
                then 'in_default'
                when positions.days_past_due >= {{ payback.setting("stage_days") }}
                then 'past_due'
                when positions.forborne = 1
                then 'forborne'
                when positions.was_behind_lately
                then 'recently_cured'
                when
                    today.default_probability
                    >= {{ payback.setting("stage_ratio") }} * as_opened.default_probability
                    and today.default_probability
                    >= as_opened.default_probability + {{ payback.setting("stage_margin") }}
                then 'risk_increased'
                else 'performing'
            end as stage_reason
        from {{ ref("int_payback__positions") }} as positions
        inner join losses as today on positions.position_id = today.position_id
        inner join losses as as_opened on positions.position_id = as_opened.position_id
        where today.scenario = 'base' and not today.is_as_opened and as_opened.is_as_opened
    )

select *, case stage_reason when 'in_default' then 3 when 'performing' then 1 else 2 end as stage
from reasoned
