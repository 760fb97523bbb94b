{#- The discounted sums of `with_workouts`, in closed form. They read the `workout_terms` and
`monthly_hurdle`. `share` is what counts of a debt when it is settled, beside its recoveries.

This is the worth of a unit of debt in the month of its default, were there no last month. -#}
{% macro debt_worth(share) -%}
    {{ payback.wait_discount("months_to_write_off") }}
    * ({{ share }} + {{ payback.recovery_worth() }})
{%- endmacro %}


{#- The cash that a unit of debt brings when it is settled. -#}
{% macro kept_share() -%} 1 - write_off_share - collection_cost_share {%- endmacro %}


{#- The worth of its recoveries then. -#}
{% macro recovery_worth() -%}
    write_off_share * recovery_share * {{ payback.wait_discount("months_to_recovery") }}
{%- endmacro %}


{#- The mean discount over a geometric wait. -#}
{% macro wait_discount(wait) -%}
    (1 + monthly_hurdle) / (1 + monthly_hurdle * (1 + {{ wait }}))
{%- endmacro %}


{#- The part of `debt_worth` that has not come by the end of `month`, as worth then, from the columns
of `left_waiting`. The last month deals with all that is left, so that only the gain of having it
early remains. -#}
{% macro worth_to_come(share, month) -%}
    (
        (unsettled * {{ payback.debt_worth(share) }} + unrecovered * {{ payback.recovery_worth() }})
        / (1 + monthly_hurdle)
        - case
            when {{ month }} = steps
            then
                unsettled * ({{ share }})
                + (unsettled + unrecovered) * write_off_share * recovery_share
            else 0
        end
    )
{%- endmacro %}


{#- Two columns, from those of `waiting_debts` in `month`: the debts that stay in default after it,
and those that stay in recovery. -#}
{% macro left_waiting(month) -%}
    {{ payback.unsettled() }} as unsettled,
    {{ payback.to_recover(month) }}
    * {{ payback.staying_share("months_to_recovery") }} as unrecovered
{%- endmacro %}


{#- The share of a debt that still waits after some months. PostgreSQL refuses a power that is too
small for a double. -#}
{% macro share_left(wait, months) -%}
    case
        when {{ wait }} > 0
        then exp(greatest(({{ months }}) * ln({{ payback.staying_share(wait) }}), -100))
        when {{ months }} = 0
        then 1
        else 0
    end
{%- endmacro %}
