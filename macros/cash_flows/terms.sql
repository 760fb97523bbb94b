{#- The yearly cost of the money lent, where a setting gives it. -#}
{% macro given_hurdle_rate() %}
    {{ return(payback.given_rate("hurdle_rate", "loan_discount_rate")) }}
{% endmacro %}


{% macro given_rate(name, otherwise) %}
    {{ return(payback.setting(otherwise if payback.setting(name) is none else name)) }}
{% endmacro %}


{#- The most months over which an account is followed or projected. -#}
{% macro longest_term() %} {{ return(600) }} {% endmacro %}


{% macro value_population(product) -%}
    case when {{ product }} = 'instalment' then 'value_loans' else 'value_cards' end
{%- endmacro %}


{% macro value_product(population) -%}
    case when {{ population }} = 'value_loans' then 'instalment' else 'revolving' end
{%- endmacro %}


{#- The monthly hurdle rate at which a frozen policy was chosen. Its cut-off means nothing without
one, so this serves a run that has none of its own. -#}
{% macro frozen_hurdle() -%}
    {%- if payback.setting("frozen") -%}
        (select max(rules.monthly_hurdle) from {{ payback.fitted("policy", "rules") }} as rules)
    {%- else -%} null
    {%- endif -%}
{%- endmacro %}
