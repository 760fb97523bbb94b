-- One row per statement, with the ledger's events applied. Everything after the checks reads
-- statements here. A statement that `is_unseen` follows a debt that vanished, and is in no result.
{{ config(materialized="view") }}

with

    restated as (
        select
            statements.account_id,
            statements.month_index,
            case
                when changes.carried > 0
                then greatest(statements.balance, changes.carried)
                else statements.balance
            end as balance,
            {%- for flow in payback.flows() %}
                statements.{{ flow }}
                {%- if flow in ["payments", "written_off"] %}
                    + coalesce(changes.{{ flow }}, 0) as {{ flow }}
                {% endif %},
            {%- endfor %}
            statements.minimum_due,
            statements.days_past_due,
            statements.block_code,
            statements.written_off > 0
            and not coalesce(changes.is_no_loss, false) as is_written_off,
            coalesce(changes.is_unseen, false) as is_unseen
        from {{ ref("stg_payback__statements") }} as statements
        left join
            {{ ref("int_payback__restatements") }} as changes
            on statements.account_id = changes.account_id
            and statements.month_index = changes.month_index
    )

select
    *,
    coalesce(days_past_due >= {{ payback.setting("default_days") }}, false)
    or is_written_off as is_in_default
from restated
