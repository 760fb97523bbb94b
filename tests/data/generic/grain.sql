{#- The key is never null, and no two rows share it. -#}
{% test grain(model, key) %}
    select {{ key | join(", ") }}, count(*) as rows_with_key
    from {{ model }}
    group by {{ key | join(", ") }}
    having count(*) > 1 {%- for column in key %} or {{ column }} is null {%- endfor %}
{% endtest %}
