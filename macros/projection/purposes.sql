{#- Why an account is projected. A `start_id` begins with its purpose's place in this list, so that one
number both orders the months and lets a query project only the purposes that it reads. -#}
{% macro purposes() %}
    {{ return(["account", "application", "backtest", "what_if", "offer", "cox", "growth", "outlook", "staging"]) }}
{% endmacro %}


{% macro start_id(purpose, subject, run_number) -%}
    case
        {{ purpose }}
        {%- for name in payback.purposes() %}
            when '{{ name }}' then {{ loop.index * 10 ** 13 }}
        {%- endfor %}
    end
    + cast({{ subject }} as bigint) * 1000
    + {{ run_number }}
{%- endmacro %}


{#- The first and last `start_id` of a purpose, or of those from `first` to `last`. -#}
{% macro start_ids(first, last=none) %}
    {%- set listed = payback.purposes() -%}
    {{ return([(listed.index(first) + 1) * 10 ** 13, (listed.index(last or first) + 2) * 10 ** 13 - 1]) }}
{% endmacro %}


{% macro has_purpose(first, last=none) -%}
    {{ return("start_id between " ~ payback.start_ids(first, last) | join(" and ")) }}
{%- endmacro %}
