-- One row per closed month and stage: what was booked. The oldest month within the last year also
-- has what its accounts have lost since. depends_on: {{ ref("int_payback__openings") }}
{{ payback.mart() }}

with

    closed as (select * from {{ ref("stg_payback__closed") }}),

    followed as (
        select min(month_index) as month_index, max(last_whole_month) as today
        from closed
        cross join {{ ref("stg_payback__book") }}
        where kind = 'account'
    ),

    losses as (
        select closed.stage, sum(ledger.written_off - ledger.recovered) as lost
        from closed
        inner join followed on closed.month_index = followed.month_index
        inner join
            {{ ref("int_payback__ledger") }} as ledger
            on closed.account_id = ledger.account_id
            and ledger.month_index > closed.month_index
            and ledger.month_index <= today
        group by closed.stage
    )

select
    {{ payback.month_start("closed.month_index") }} as month,
    closed.stage,
    accounts,
    {%- for name in "balance opening_provision restatement model_change overlay provision written_off recovered impairment".split() %}
        total_{{ name }} as {{ name }},
    {%- endfor %}
    cast(today - followed.month_index as integer) as months_followed,
    case when today is not null then cast(coalesce(lost, 0) as double) end as lost_since,
    fingerprint,
    checksum
from closed
left join followed on closed.month_index = followed.month_index
left join losses on closed.stage = losses.stage
where kind = 'stage'
