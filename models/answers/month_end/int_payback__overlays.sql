-- One row per overlay and account that it reaches: the account's part, in exact cents. An amount is
-- shared by the accounts' provisions, or by their balances if they have none.
{%- set overlays = payback.setting("overlays") or {"none": {"reason": "none", "factor": 1, "stage": 0, "segment": {} } } %}
with

    provided as (
        select account_id, stage, balance, provision
        from {{ ref("int_payback__account_provisions") }}
        where scenario = 'weighted' and months_ago = 0
    ),

    traits as (  -- noqa: ST03
        select
            account_id,
            lower(attribute) as attribute,
            lower(coalesce(text_value, {{ payback.number_text("number_value") }})) as trait
        from {{ ref("int_payback__attributes") }}
        inner join {{ ref("int_payback__subjects") }} using (subject_id)
        where applies_at is null and attribute != 'product'
        union all
        select account_id, 'product' as attribute, product as trait
        from {{ ref("int_payback__accounts") }}
    ),

    reached as (
        {%- for name, own in overlays.items() %}
            select
                {{ payback.text(name) }} as overlay_name,
                {{ payback.text(own.reason) }} as reason,
                cast({{ own.get("amount", "null") }} as double) as given_amount,
                cast({{ own.get("factor", "null") }} as double) as factor,
                provided.*
            from provided
            where
                {{ "true" if own.stage is none else "stage = " ~ own.stage }}
                {%- for attribute, values in own.segment.items() %}
                    and account_id in (
                        select traits.account_id
                        from traits
                        where
                            replace(attribute, ' ', '_')
                            = {{ payback.text(attribute | trim | lower | replace(" ", "_")) }}
                            and trait in (
                                null
                                {%- for value in values %}
                                    , {{ payback.text(value | trim | lower) }}
                                {%- endfor %}
                            )
                    )
                {%- endfor %} {{ "union all" if not loop.last }}
        {%- endfor %}
    ),

    weighed as (
        select
            *,
            case
                when sum(provision) over whole > 0
                then provision
                when sum(balance) over whole > 0
                then balance
                else 1
            end as weight
        from reached
        window whole as (partition by overlay_name)
    ),

    -- Each part is the step between two rounded running totals, so the parts add up to the amount.
    shared as (
        select
            *,
            cast(
                coalesce(
                    given_amount,
                    (factor - 1) * cast(sum(provision) over (partition by overlay_name) as double)
                ) * (
                    cast(sum(weight) over (partition by overlay_name order by account_id) as double)
                    / cast(sum(weight) over (partition by overlay_name) as double)
                ) as decimal(28, 2)
            ) as so_far
        from weighed
    )

select
    overlay_name,
    reason,
    factor,
    account_id,
    stage,
    so_far - coalesce(lag(so_far) over (partition by overlay_name order by account_id), 0) as amount
from shared
