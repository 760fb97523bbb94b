-- One row per scenario and product, with its factors and weight. The downturn's factor on defaults
-- is the product's own unless it is given.
{%- set given = payback.setting("scenarios") %}
{%- set left = 1 - given.values() | map(attribute="weight", default=0) | sum %}
with

    listed as (
        {%- for name, own in dict(given, base={"weight": [left | round(9), 0] | max}) | dictsort %}
            select
                {{ loop.index }} as scenario_number,
                {{ payback.text(name) }} as scenario,
                cast(
                    {{ own.get("default", "null" if name == "downturn" else 1) }} as double
                ) as default_factor,
                cast({{ own.get("prepayment", 1) }} as double) as prepayment_factor,
                cast({{ own.get("loss", 1) }} as double) as loss_factor,
                cast({{ own.get("weight", 0) }} as double) as weight
                {{ "union all" if not loop.last }}
        {%- endfor %}
    )

select
    scenario_number,
    scenario,
    population,
    coalesce(default_factor, downturn) as default_factor,
    prepayment_factor,
    loss_factor,
    weight
from listed
cross join {{ payback.fitted("outlook", "assumptions") }} as models
