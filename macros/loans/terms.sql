{#- The fewest loans with an outcome that a model of it may learn from. -#}
{% macro least_loan_events() %} {{ return(30) }} {% endmacro %}


{#- A query of the two risks, each with the outcome that is its event. -#}
{% macro loan_risks() -%}
    select 'default' as risk, 'defaulted' as event, 'prepaid' as competing_event
    union all
    select 'prepayment' as risk, 'prepaid' as event, 'defaulted' as competing_event
{%- endmacro %}


{#- A loan model's name among the scorecards, from the columns `risk` and `model`. -#}
{% macro loan_model_id() -%} concat('loan_', risk, '_', model) {%- endmacro %}
