-- Stage 5 of 5. One row per start and month: the flows, with defaulted debts kept in the balance
-- until they are settled, and recoveries after that. Every value, provision and plan sums these:
-- closing_balance = opening_balance + purchases + interest + fees - payments - written_off
{{ config(materialized="view") }}

with

    -- Each month a fixed share of a waiting debt is dealt with, so that the mean wait is the
    -- book's. The formula for recoveries divides by the waits' difference, so equal ones are
    -- parted.
    waits as (
        select
            start_id,
            steps,
            old_default,
            case
                when product = 'instalment' then old_default * accrued_share else 0
            end as old_interest,
            loss_rate_today,
            recovered_part,
            collection_cost_share,
            months_to_write_off as default_wait,
            case
                when months_to_recovery > 0 and abs(months_to_recovery - months_to_write_off) < 1e-6
                then months_to_write_off + 1e-6
                else months_to_recovery
            end as recovery_wait
        from {{ ref("int_payback__starts") }}
    ),

    -- With q the share that waits on, month t has the sum of new_debt(s) × q^(t - s). That is a
    -- running sum once each debt is scaled by q^-s, counted from the middle month to stay within a
    -- double. `in_recovery` is what would be waiting had each recovery no write-off to wait for.
    debts as (
        select
            flows.*,
            {%- for stage in ["default", "recovery"] %}
                exp(
                    ln(1 + 1 / nullif({{ stage }}_wait, 0)) * (step - steps / 2e0)
                ) as {{ stage }}_scale,
            {%- endfor %}
            defaulted + case when step = 1 then old_default else 0 end as new_debt,
            lost + case when step = 1 then old_default * loss_rate_today else 0 end as new_loss
        from {{ ref("int_payback__flows") }} as flows
        inner join waits using (start_id)
    ),

    running as (
        select
            *,
            {%- for name, amount, stage in [
                ("in_default", "new_debt", "default"),
                ("to_lose", "new_loss", "default"),
                ("to_keep", "(new_debt - new_loss)", "recovery"),
            ] %}
                coalesce(
                    sum({{ amount }} * {{ stage }}_scale) over so_far / {{ stage }}_scale,
                    {{ amount }}
                ) as {{ name }},
            {%- endfor %}
            -- Payments are shared between what was owed at the start and what is drawn later.
            sum(
                ln(
                    greatest(
                        coalesce(opening_balance / nullif(opening_balance + purchases, 0), 1),
                        1e-100
                    )
                )
            ) over so_far as log_old_share
        from debts
        window
            so_far as (
                partition by start_id order by step rows between unbounded preceding and current row
            )
    ),

    -- A running sum sorts every column, so what is the same in all months joins after it.
    waiting as (
        select
            *,
            step = steps as is_last,
            recovered_part * (in_default - to_lose) as recoverable,
            recovered_part * to_keep as in_recovery,
            -- A loan that is in default already goes on earning, as others did while they waited.
            case
                when old_interest > 0
                then
                    old_interest
                    / (1 + default_wait)
                    * power(default_wait / (1 + default_wait), step - 1)
                else 0
            end as late_interest,
            loss_rate_today + recovered_part * (1 - loss_rate_today) as old_write_off_share
        from running
        inner join waits using (start_id)
    ),

    -- The last month deals with all that is left. One wait after another is the difference of the
    -- two, each taken alone.
    settling as (
        select
            *,
            in_default / case when is_last then 1 else 1 + default_wait end as settled,
            (to_lose + recoverable) / case when is_last then 1 else 1 + default_wait end
            + late_interest * old_write_off_share as written_off,
            case
                when recovery_wait = 0
                then recoverable / (1 + default_wait)
                else
                    (
                        recoverable * default_wait / (1 + default_wait) * (1 + recovery_wait)
                        - in_recovery * recovery_wait
                    )
                    / (default_wait - recovery_wait)
            end as to_recover
        from waiting
    )

select
    start_id,
    step,
    still_open,
    defaulting,
    closing,
    defaulted,
    lost,
    exp(greatest(log_old_share, -100)) as share_of_start,
    prepaid,
    opening_balance + in_default - defaulted as opening_balance,
    purchases,
    interest + late_interest as interest,
    fees,
    payments + settled + late_interest - written_off as payments,
    written_off,
    closing_balance + in_default - settled as closing_balance,
    in_default - settled as still_in_default,
    case when is_last then 0 else to_lose * default_wait / (1 + default_wait) end as still_to_lose,
    case
        when is_last
        then to_recover + recoverable * default_wait / (1 + default_wait)
        else to_recover / (1 + recovery_wait)
    end as recovered,
    commission,
    costs + settled * collection_cost_share as costs
from settling
