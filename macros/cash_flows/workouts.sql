{#- What the workout of defaults reads of an account, the same in each of its months:

    steps                                      its last month, which deals with all that is left
    write_off_share, collection_cost_share     of a defaulted debt; the part not written off is paid
    recovery_share                             of a write-off
    months_to_write_off, months_to_recovery    mean waits: 0, or at least a quarter -#}
{% macro workout_terms() %}
    {{ return(["steps", "write_off_share", "collection_cost_share", "recovery_share", "months_to_write_off", "months_to_recovery"]) }}
{% endmacro %}


{#- The engine's last stage: `flows_to_default`, with defaulted debts kept until they are settled.

    closing_balance = opening_balance + purchases + interest + fees - payments - written_off

`flows` has every month up to `steps`, and the `workout_terms`. `old_default` is a debt that is in
default before step 1. The columns in `kept` pass through. -#}
{% macro with_workouts(flows, keys, kept=[], old_default="0") -%}
    with

        debts as (
            select
                *,
                {{ payback.waiting_debts("defaulted + case when step = 1 then " ~ old_default ~ " else 0 end", keys) }}
            from {{ flows }}
        ),

        workouts as (
            select
                *,
                in_default * {{ payback.monthly_share("months_to_write_off") }} as settled,
                {{ payback.to_recover("step") }}
                + case when step = steps then {{ payback.unsettled() }} else 0 end as to_recover
            from debts
        )

    select
        {{ (keys + kept) | join(", ") }},
        step,
        still_open,
        defaulting,
        closing,
        defaulted,
        prepaid,
        opening_balance + in_default - defaulted as opening_balance,
        purchases,
        interest,
        fees,
        payments + settled * (1 - write_off_share) as payments,
        settled * write_off_share as written_off,
        closing_balance + in_default - settled as closing_balance,
        to_recover
        * write_off_share
        * recovery_share
        * {{ payback.monthly_share("months_to_recovery") }} as recovered,
        commission,
        costs + settled * collection_cost_share as costs
    from workouts
{%- endmacro %}


{#- The share of what is waiting that is dealt with in a month, for a mean wait. -#}
{% macro monthly_share(wait) -%}
    case when step = steps then 1 else 1 / (1e0 + {{ wait }}) end
{%- endmacro %}


{#- The share that waits on, in any month but the last. -#}
{% macro staying_share(wait) -%} ({{ wait }} / (1e0 + {{ wait }})) {%- endmacro %}


{#- Two columns: `in_default`, the debts that are waiting to be settled, this month's included, and
`in_recovery`, what would be waiting had each gone straight to recovery. -#}
{% macro waiting_debts(debt, keys) -%}
    {{ payback.still_waiting(debt, "months_to_write_off", keys) }} as in_default,
    {{ payback.still_waiting(payback.for_recovery(debt), payback.recovery_wait(), keys) }}
    as in_recovery
{%- endmacro %}


{#- With q the share that stays each month, what still waits is the sum of inflow(s) × q^(t - s).
Counting from the middle month keeps the powers within a double's range for 800 months. -#}
{% macro still_waiting(inflow, wait, keys) -%}
    {%- set stays = "case when " ~ wait ~ " > 0 then " ~ payback.staying_share(wait) ~ " else 1 end" -%}
    case
        when {{ wait }} > 0
        then
            sum(({{ inflow }}) * power({{ stays }}, steps / 2e0 - step)) over (
                {{ payback.months_so_far(keys) }}
            )
            * power({{ stays }}, step - steps / 2e0)
        else {{ inflow }}
    end
{%- endmacro %}


{#- The debts that are still in default after this month's settlements. -#}
{% macro unsettled() -%}
    in_default * {{ payback.staying_share("months_to_write_off") }}
{%- endmacro %}


{#- The debts that have been settled by `month`, and await their recoveries. One geometric wait after
another is the difference of the two, each taken alone, so both come from one pass over the months.
Equal waits take that formula's limit, for which `for_recovery` weighs each debt by its month. -#}
{% macro to_recover(month) -%}
    case
        when {{ payback.waits_are_equal() }}
        then (({{ month }} + 1) * in_default - in_recovery) / (1e0 + months_to_write_off)
        else
            (
                {{ payback.unsettled() }} * (1 + months_to_recovery)
                - in_recovery * months_to_recovery
            )
            / (months_to_write_off - months_to_recovery)
    end
{%- endmacro %}


{% macro for_recovery(debt) -%}
    ({{ debt }}) * case when {{ payback.waits_are_equal() }} then step else 1 end
{%- endmacro %}


{% macro recovery_wait() -%}
    case when {{ payback.waits_are_equal() }} then months_to_write_off else months_to_recovery end
{%- endmacro %}


{% macro waits_are_equal() -%} abs(months_to_write_off - months_to_recovery) < 1e-8 {%- endmacro %}
