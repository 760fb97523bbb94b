-- One row per scenario and stage: the provision, and how it has moved since last month. An account
-- that changes stage takes last month's provision out of the old stage, and brings this month's in.
{{ payback.mart() }}

{%- set movements = ["new_accounts", "closures", "write_offs", "stage_changes", "remeasurement"] %}
{%- set levels = ["balance", "provision", "loss_12m", "lifetime_loss"] %}
{%- set later = ["cecl_allowance", "restatement", "model_change", "overlay_change", "overlay", "undrawn_provision", "written_off", "recovered"] %}
with

    provisions as (select * from {{ ref("int_payback__account_provisions") }}),

    openings as (select * from {{ ref("int_payback__openings") }}),

    stages as (select * from {{ ref("int_payback__stages") }}),

    today as (
        select date_month from {{ ref("int_payback__outlook_dates") }} where known_at = 'now'
    ),

    written_off as (
        select account_id
        from {{ ref("int_payback__accounts") }}
        inner join today on written_off_month <= date_month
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
        from stages
        left join written_off on stages.account_id = written_off.account_id
        group by stages.account_id
    ),

    -- Last month as it is worked out today takes the place of what was booked. The difference is
    -- the models' where the account's statements are as they were, and otherwise a restatement.
    unchanged as (
        select account_id, 'model_change' as revision
        from openings
        inner join stages using (account_id, statements_digest)
        where is_booked and months_ago = 1
    ),

    closed as (
        select count(*) > 0 as is_closed
        from {{ ref("stg_payback__closed") }}
        inner join today on month_index = date_month - 1
    ),

    entries as (
        select scenario, stage, cause as line, (1 - 2 * months_ago) * provision as amount
        from provisions
        inner join causes using (account_id)
        union all
        select scenario, stage, 'opening_provision' as line, provision as amount
        from openings
        union all
        select
            scenario,
            stage,
            coalesce(revision, 'restatement') as line,
            openings.overlay - provision as amount
        from openings
        left join unchanged using (account_id)
        where is_booked
        union all
        select scenario, stage, coalesce(revision, 'restatement') as line, provision as amount
        from provisions
        left join unchanged using (account_id)
        inner join closed on is_closed
        where scenario = 'weighted' and months_ago = 1
        union all
        select scenario, stage, 'overlay_change' as line, - openings.overlay as amount
        from openings
        where is_booked
        union all
        select 'weighted' as scenario, stage, line, amount
        from {{ ref("int_payback__overlays") }}
        cross join (values ('overlay_change'), ('overlay'), ('provision')) as listed(line)
    ),

    -- A write-off belongs to the stage that its account came from, and a recovery to stage 3.
    flows as (
        select
            case when line = 'written_off' then coalesce(stage, 3) else 3 end as stage,
            line,
            cast(
                sum(case when line = 'written_off' then written_off else recovered end) as decimal(
                    28, 2
                )
            ) as amount
        from {{ ref("int_payback__ledger") }}
        inner join today on month_index = date_month
        left join
            (select account_id, stage from openings where scenario = 'weighted') as came_from
            using (account_id)
        cross join (values ('written_off'), ('recovered')) as listed(line)
        where written_off != 0 or recovered != 0
        group by case when line = 'written_off' then coalesce(stage, 3) else 3 end, line
    ),

    scenarios as (select distinct scenario from provisions),

    lines as (
        select scenario, stage, line, sum(amount) as amount
        from entries
        group by scenario, stage, line
        union all
        select scenario, stage, line, amount
        from flows
        cross join scenarios
        {%- for name in levels + ["cecl_allowance", "undrawn_provision", "accounts"] %}
            union all
            select
                scenario,
                stage,
                '{{ name }}' as line,
                {{ "count(*)" if name == "accounts" else "sum(" ~ name ~ ")" }} as amount
            from provisions
            where months_ago = 0
            group by scenario, stage
        {%- endfor %}
    ),

    shown as (
        select stage
        from ({{ payback.whole_numbers("stage", 1, 4) }}) as numbers
        where stage < 4 or stage in (select lines.stage from lines)
    )

select
    scenario,
    stage,
    cast(coalesce(sum(case when line = 'accounts' then amount end), 0) as bigint) as accounts,
    {%- for name in levels + ["opening_provision"] + movements + later %}
        cast(
            coalesce(sum(case when line = '{{ name }}' then amount end), 0) as double
        ) as {{ name }},
    {%- endfor %}
    cast(
        coalesce(
            sum(
                case
                    when line in ('provision', 'written_off')
                    then amount
                    when line in ('opening_provision', 'recovered')
                    then - amount
                end
            ),
            0
        ) as double
    ) as impairment,
    {{ payback.month_start("date_month") }} as month,
    is_closed and scenario = 'weighted' as is_opening_booked
from scenarios
cross join shown
cross join today
cross join closed
left join lines using (scenario, stage)
group by scenario, stage, date_month, is_closed
