-- One row per scenario and stage: the provision, and how it has moved since last month. An account
-- that changes stage takes last month's provision out of the old stage, and brings this month's in.
{{ payback.mart() }}

{%- set movements = ["new_accounts", "closures", "write_offs", "stage_changes", "remeasurement"] %}
with

    provisions as (select * from {{ ref("int_payback__account_provisions") }}),

    written_off as (
        select account_id
        from {{ ref("int_payback__accounts") }}
        inner join {{ ref("int_payback__outlook_dates") }} on written_off_month <= date_month
        where known_at = 'now'
    ),

    causes as (
        select
            stages.account_id,
            case
                when min(months_ago) = 1 and count(written_off.account_id) > 0
                then 'write_offs'
                when min(months_ago) = 1
                then 'closures'
                when max(months_ago) = 0
                then 'new_accounts'
                when min(stage) != max(stage)
                then 'stage_changes'
                else 'remeasurement'
            end as cause
        from {{ ref("int_payback__stages") }} as stages
        left join written_off on stages.account_id = written_off.account_id
        group by stages.account_id
    ),

    totals as (
        select
            scenario,
            stage,
            count(case when months_ago = 0 then 1 end) as accounts,
            {%- for name in ["balance", "provision", "loss_12m", "lifetime_loss", "cecl_allowance"] %}
                sum(case when months_ago = 0 then {{ name }} end) as {{ name }},
            {%- endfor %}
            {%- for name in movements %}
                sum(
                    case when cause = '{{ name }}' then (1 - 2 * months_ago) * provision end
                ) as {{ name }},
            {%- endfor %}
            sum(case when months_ago = 1 then provision end) as opening_provision
        from provisions
        inner join causes using (account_id)
        group by scenario, stage
    ),

    stages as ({{ payback.whole_numbers("stage", 1, 3) }}),

    scenarios as (select distinct scenario from totals)

select
    scenarios.scenario,
    stages.stage,
    coalesce(accounts, 0) as accounts
    {%- for name in ["balance", "provision", "loss_12m", "lifetime_loss", "opening_provision"] + movements + ["cecl_allowance"] %}
        , cast(coalesce({{ name }}, 0) as double) as {{ name }}
    {%- endfor %}
from scenarios
cross join stages
left join totals on scenarios.scenario = totals.scenario and stages.stage = totals.stage
