{#- The attributes that come from the terms of the first purchase: their SQL, and the columns that
they need. Whoever reads these works out `cover_month`, the first that meets the next macro. -#}
{% macro derived_attributes() %}
    {%- set left = "(1 - power(1 + annual_rate / 12, - term_months))" -%}
    {%- set instalment_share -%}
        case
            when term_months > 0 and annual_rate > 0
            then annual_rate / 12 / {{ left }}
            when term_months > 0 and annual_rate = 0
            then {{ payback.divide(1, "term_months") }}
        end
    {%- endset -%}
    {{ return({
        "first_purchase": {"sql": "first_purchase", "needs": ["first_purchase"]},
        "first_purchase_share_of_limit": {"sql": "case when credit_limit > 0 then first_purchase / credit_limit end", "needs": ["first_purchase", "credit_limit"]},
        "instalment_share": {"sql": instalment_share, "needs": ["annual_rate", "term_months"]},
        "scheduled_cover_month": {"sql": "cast(cover_month as double)", "needs": ["annual_rate", "term_months"]},
    }) }}
{% endmacro %}


{#- Whether a loan that keeps to its schedule has earned interest of `payback_threshold` times its
balance, so many months after the payout. -#}
{% macro is_covered_by_schedule(months) -%}
    {{ payback.scheduled_interest(months) }}
    >= {{ payback.setting("threshold") }} * {{ payback.scheduled_balance(months) }} - 1e-12 * amount
{%- endmacro %}
