-- One row per member of a value model, with the sum of its cells' effects on each rate. It reads no
-- other fit, so that accounts are valued while the scorecards are still being fitted.
{{ payback.stop_if_frozen_models_cannot_score() }}
{%- set effects = [] %}
{%- for rate in payback.value_rates() + ["margin"] %}
    {% do effects.append(rate ~ "_effect") %}
{% endfor %}

with

    parts as (
        select
            cell_id
            {%- for effect in effects %}
                ,
                max(
                    case
                        when concat(rate, '_effect') = '{{ effect }}'
                        then {{ payback.thousandths("effect") }}
                    end
                ) as {{ effect }}
            {%- endfor %}
        from {{ payback.fitted("value", "effects", every_date=true) }} as fitted
        group by cell_id
    ),

    totals as ({{ payback.sum_over_cells("parts", effects) }})

select
    member_id
    {%- for effect in effects %}, cast({{ effect }} as double) / 1000 as {{ effect }} {%- endfor %}
from totals
