-- Stage 2 of 5. One row per start and coming month, `step`: the chance that the account is still
-- open as the month begins, and that it then defaults or closes.
{{ config(materialized="view") }}

{%- set is_last = "months_ahead.step >= closing_step or (product = 'instalment' and months_paid + paid_before + paying >= term_months)" %}
with

    months_ahead as (select step from {{ ref("int_payback__outlook_paths") }} where path_id = 0),

    hazards as (
        select
            start_id,
            months_ahead.step,
            open_share,
            paying,
            paid_before,
            price_climate,
            case
                when months_ahead.step > last_step
                then 0
                else
                    default_factor * (
                        late_default
                        + new_default
                        * coalesce(
                            curves.default_hazard
                            * power(default_multiple, attributes_say)
                            * default_scale
                            * default_climate,
                            usual_default_hazard
                        )
                        * exp(soon_effect * soon_weight + later_effect * later_weight)
                        + case
                            when maturity_hazard > 0 and ({{ is_last }})
                            then
                                maturity_hazard
                                * coalesce(default_multiple * default_scale * default_climate, 1)
                            else 0
                        end
                    )
            end as default_hazard,
            case
                when {{ is_last }}
                then 1
                else
                    closing_factor * (
                        late_closing
                        + up_to_date
                        * coalesce(
                            curves.closing_hazard
                            * closing_multiple
                            * closing_climate
                            * {{ payback.closing_by_term("(starts.age + months_ahead.step)") }},
                            usual_closing_hazard
                        )
                    )
            end as closing_hazard
        from {{ ref("int_payback__starts") }} as starts
        inner join months_ahead on starts.steps >= months_ahead.step
        inner join
            {{ ref("int_payback__outlook_paths") }} as paths
            on starts.path_id = paths.path_id
            and months_ahead.step = paths.step
        left join
            {{ ref("int_payback__curves") }} as curves
            on starts.known_at = curves.known_at
            and starts.curve = curves.curve
            and least(starts.age + months_ahead.step, 1200) = curves.month_on_book
    ),

    chances as (
        select
            start_id,
            step,
            open_share,
            paying,
            paid_before,
            price_climate,
            least(default_hazard, 1) as default_chance,
            least(closing_hazard, 1 - least(default_hazard, 1)) as closing_chance
        from hazards
    ),

    -- A product over the months is a sum of logarithms. The floors keep both within a double.
    survived as (
        select
            *,
            sum(ln(greatest(1 - default_chance - closing_chance, 1e-100))) over (
                partition by start_id order by step rows between unbounded preceding and 1 preceding
            ) as log_survival
        from chances
    )

select
    start_id,
    step,
    open_share * exp(greatest(coalesce(log_survival, 0), -100)) as still_open,
    default_chance,
    closing_chance,
    paying,
    paid_before,
    price_climate
from survived
