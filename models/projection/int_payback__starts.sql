-- Stage 1 of 5. One row per `start_id`: all that an account's projection starts from.
-- A new account starts at month 1 owing nothing, and an open one where it stands today. A figure
-- that only one of the two has takes a value in the other that changes nothing.
{%- set shared = [
    "purpose", "start_id", "variation", "scenario", "known_at", "population", "product", "curve", "open_share",
    "last_step", "closing_step", "steps", "amount", "term_months", "annual_rate", "interest_rate",
    "default_multiple", "closing_multiple", "revolving_multiple", "transacting_multiple", "purchases_multiple",
    "fees_at_opening", "fees_per_month", "fees_per_balance",
    "commission_at_opening", "commission_per_month", "commission_per_balance",
    "costs_at_opening", "costs_per_month", "costs_per_balance",
    "missed_instalments", "accrued_share", "collection_cost_share", "months_to_write_off", "months_to_recovery",
    "monthly_hurdle", "undrawn", "drawing_months", "path_id", "default_scale", "loss_multiple",
    "collateral", "cover_floor", "cover_slope", "cover_share", "cover_blur", "closing_trend", "first_term",
] + payback.plain_contract() | list %}
{%- set of_new = {
    "member_id": "null", "costs_multiple": 1, "overpayment_rate": 0, "interest_free_multiple": 0, "exposure_ratio": 1,
    "unpaid_interest_share": 0, "fees_per_purchase": 0, "commission_per_purchase": 0, "costs_per_purchase": 0,
} %}
{%- set of_open = {
    "position_id": "null", "effective_rate": 0, "waited_multiple": 1, "age": 0, "months_paid": 0, "starting_balance": 0, "old_default": 0,
    "usual_default_hazard": 0, "usual_closing_hazard": 0, "soon_effect": 0, "later_effect": 0,
    "settled_balance": 0, "above_usual": 0, "balance_per_debt": 1, "settled_purchases": 0, "purchases_per_debt": 0,
    "extra_interest": 0, "arrears_growth": 0, "unpaid_interest_per_miss": 0, "drawn_at_default": 0,
} %}
with

    starts as (
        select
            {%- for name in shared + of_new | list %} {{ name }}, {%- endfor %}
            {%- for name, neutral in of_open.items() %} {{ neutral }} as {{ name }}, {%- endfor %}
            maturity_hazard,
            write_off_share,
            recovery_share
        from {{ ref("int_payback__new_starts") }}
        union all
        select
            {%- for name in shared %} {{ name }}, {%- endfor %}
            {%- for name, neutral in of_new.items() %} {{ neutral }} as {{ name }}, {%- endfor %}
            {%- for name in of_open %} {{ name }}, {%- endfor %}
            maturity_hazard,
            write_off_share,
            recovery_share
        from {{ ref("int_payback__open_starts") }}
    ),

    -- Under a factor on the loss, a scenario's or the account's own, the write-off grows first, up
    -- to the whole debt, and then the recovery shrinks.
    stressed as (
        select
            starts.*,
            coalesce(scenarios.default_factor, 1) as default_factor,
            coalesce(scenarios.prepayment_factor, 1) as closing_factor,
            coalesce(scenarios.loss_factor, 1) as loss_factor,
            case
                when scenarios.scenario is null and loss_multiple = 1
                then write_off_share
                else least(write_off_share * loss_multiple * coalesce(loss_factor, 1), 1)
            end as stressed_write_off_share,
            case
                when scenarios.scenario is null and loss_multiple = 1
                then write_off_share * (1 - recovery_share)
                else
                    least(
                        write_off_share
                        * (1 - recovery_share)
                        * loss_multiple
                        * coalesce(loss_factor, 1),
                        1
                    )
            end as loss_rate
        from starts
        left join
            {{ ref("int_payback__scenarios") }} as scenarios
            on starts.scenario = scenarios.scenario
            and starts.population = scenarios.population
    ),

    -- What is not lost comes back as a payment or as a recovery, in the book's own shares. A wait
    -- with a mean of w months is worth (1 + i) / (1 + i + w × i).
    split as (
        select
            *,
            coalesce(
                (stressed_write_off_share - loss_rate) / nullif(1 - loss_rate, 0), 0
            ) as recovered_part,
            {%- for wait in ["months_to_write_off", "months_to_recovery"] %}
                (1 + effective_rate / 12e0)
                / (1 + effective_rate / 12e0 * (1 + {{ wait }})) {{ "*" if loop.first }}
            {%- endfor %} as recovery_discount
        from stressed
    )

select
    {%- for name in shared + of_new | list + of_open | list %} {{ name }}, {%- endfor %}
    case
        when product = 'instalment' and {{ payback.ends_in_lump() }} then maturity_hazard else 0
    end as maturity_hazard,
    default_factor,
    closing_factor,
    stressed_write_off_share as write_off_share,
    loss_rate,
    loss_factor,
    least(
        waited_multiple * case
            when collateral is null
            then loss_rate
            else {{ payback.loss_at_cover("collateral / greatest(starting_balance, 1e-2)") }}
        end,
        greatest(loss_rate, 1)
    ) as loss_rate_today,
    recovered_part,
    recovered_part * (1 - recovery_discount) as cost_of_waiting
from split
