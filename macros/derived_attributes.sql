{#- The attributes that come from the terms of the first purchase: their SQL, and the columns that
they need. They are rounded, so that the last bits of a division cannot cross a bin's edge. -#}
{% macro derived_attributes() %}
    {%- set share_of_limit -%}
        case when credit_limit > 0 then first_purchase / credit_limit end
    {%- endset -%}
    {%- set instalment_share -%}
        case
            when term_months > 0 and annual_rate > 0
            then annual_rate / 12 / (1 - power(1 + annual_rate / 12, - term_months))
            when term_months > 0 and annual_rate = 0
            then {{ payback.divide(1, "term_months") }}
        end
    {%- endset -%}
    {%- set attributes = {
        "first_purchase": {"unrounded": "first_purchase", "needs": ["first_purchase"]},
        "first_purchase_share_of_limit": {"unrounded": share_of_limit, "needs": ["first_purchase", "credit_limit"]},
        "instalment_share": {"unrounded": instalment_share, "needs": ["annual_rate", "term_months"]},
    } -%}
    {%- for each in attributes.values() -%}
        {%- do each.update({"sql": "round(" ~ each.unrounded ~ ", 8)"}) -%}
    {%- endfor -%}
    {{ return(attributes) }}
{% endmacro %}
