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
        "scheduled_cover_month": {"unrounded": payback.scheduled_cover_month(), "needs": ["annual_rate", "term_months"]},
    } -%}
    {%- for each in attributes.values() -%}
        {%- do each.update({"sql": "round(" ~ each.unrounded ~ ", 8)"}) -%}
    {%- endfor -%}
    {{ return(attributes) }}
{% endmacro %}


{#- The month on book in which a loan that pays level instalments from month 2 has paid interest of
`payback_threshold` times its balance. That is found by a `case` over the instalments, unless the
threshold is 1: then it is when the instalments add up to the loan. -#}
{% macro scheduled_cover_month() %}
    {%- set threshold = payback.setting("threshold") -%}
    {%- set left = "(1 - power(1 + annual_rate / 12, - term_months))" -%}
    {%- set sql -%}
        case
            when term_months > 0 and annual_rate > 0
            then
                {%- if threshold == 1 %} 1 + ceil({{ left }} * 12 / annual_rate - 1e-9)
                {%- else %}
                    case
                        {%- for paid in range(1, payback.setting("horizon_months") + 3) %}
                            when
                                {{ paid }} * annual_rate / 12
                                + (1 - {{ threshold }})
                                * (1 - power(1 + annual_rate / 12, {{ paid }} - term_months))
                                >= {{ left }} - 1e-12
                            then {{ paid + 1 }}
                        {%- endfor %}
                        else {{ payback.setting("horizon_months") + 4 }}
                    end
                {%- endif %}
            when term_months > 0 and annual_rate = 0
            then 1 + term_months
        end
    {%- endset -%}
    {{ return(sql) }}
{% endmacro %}
