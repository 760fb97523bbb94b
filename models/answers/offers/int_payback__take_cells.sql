-- One row per cell of a value model, with its effect on defaults as its `risk`. Take-up may depend
-- on one that `is_steady`, which is to say that it does not move with the rate. `is_lacking` marks
-- an attribute that a value needs and the offers do not have.
{{ config(materialized="view") }}

with

    given as (
        select distinct attribute
        from {{ ref("int_payback__attributes") }}
        where input = 'offers' and (number_value is not null or text_value is not null)
    )

select
    population,
    findings.attribute,
    cell_id,
    default_effect as risk,
    roles.role = 'own'
    or findings.attribute
    in ('amount', 'term_months', 'credit_limit', 'first_purchase') as is_steady,
    given.attribute is null
    and (
        {% for rate in payback.value_rates() %}
            {{ rate }}_effect != 0 {{ "or " if not loop.last }}
        {% endfor %}
    ) as is_lacking
from {{ ref("int_payback__findings") }} as findings
inner join {{ ref("int_payback__roles") }} as roles on findings.attribute = roles.attribute
left join given on findings.attribute = given.attribute
where population like 'value%'
