{#- What `payback__analyses` makes of the declarations in `subjects`. -#}
{% macro has_no_row(model, condition) -%}
    (select count(*) = 0 from {{ ref(model) }} where {{ condition or "true" }})
{%- endmacro %}


{% macro reporter(name) %}
    {{ return(payback.fitted(name, "analyses") if name in payback.fits() else ref(name)) }}
{% endmacro %}
