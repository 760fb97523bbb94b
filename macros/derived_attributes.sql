{#- The attributes that come from the terms of the first purchase: their SQL, and the columns that
they need. A loan pays level instalments from month 2, and is covered once it has paid interest of
`payback_threshold` times its balance. At a threshold of 1, its instalments then add up to it. -#}
{% macro derived_attributes() %}
    {%- set threshold, horizon = payback.setting("threshold"), payback.setting("horizon_months") -%}
    {%- set left = "(1 - power(1 + annual_rate / 12, - term_months))" -%}
    {%- set instalment_share -%}
        case
            when term_months > 0 and annual_rate > 0
            then annual_rate / 12 / {{ left }}
            when term_months > 0 and annual_rate = 0
            then {{ payback.divide(1, "term_months") }}
        end
    {%- endset -%}
    {%- set cover_month -%}
        case
            when term_months > 0 and annual_rate > 0
            then
                {%- if threshold == 1 %} 1 + ceil({{ left }} * 12 / annual_rate - 1e-9)
                {%- else %}
                    case
                        {%- for paid in range(1, horizon + 3) %}
                            when
                                {{ paid }} * annual_rate / 12
                                + (1 - {{ threshold }})
                                * (1 - power(1 + annual_rate / 12, {{ paid }} - term_months))
                                >= {{ left }} - 1e-12
                            then {{ paid + 1 }}
                        {%- endfor %}
                        else {{ horizon + 4 }}
                    end
                {%- endif %}
            when term_months > 0 and annual_rate = 0
            then 1 + term_months
        end
    {%- endset -%}
    {{ return({
        "first_purchase": {"sql": "first_purchase", "needs": ["first_purchase"]},
        "first_purchase_share_of_limit": {"sql": "case when credit_limit > 0 then first_purchase / credit_limit end", "needs": ["first_purchase", "credit_limit"]},
        "instalment_share": {"sql": instalment_share, "needs": ["annual_rate", "term_months"]},
        "scheduled_cover_month": {"sql": cover_month, "needs": ["annual_rate", "term_months"]},
    }) }}
{% endmacro %}
