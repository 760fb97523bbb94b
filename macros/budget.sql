{#- A query of each product's accounts that opened in the twelve months up to the month end. A loan's
size is its amount, and a card's is 1. A younger book has had fewer months. -#}
{% macro last_years_lending() -%}
    select
        {{ payback.value_population("product") }} as population,
        count(*) as new_accounts,
        {{ payback.exact_sum("case when product = 'instalment' then coalesce(amount, first_purchase) else 1 end") }}
        / least(max(last_whole_month - first_opened + 1), 12) as monthly_size
    from
        (
            select *, min(coalesce(vintage_month, first_month - 12)) over () as first_opened
            from {{ ref("int_payback__accounts") }}
        ) as accounts
    cross join {{ ref("stg_payback__book") }}
    where last_whole_month - vintage_month between 0 and 11
    group by product
{%- endmacro %}


{#- The policy that the plans lend by. -#}
{% macro planned_policy() %}
    {{ return(payback.setting("budget").get("policy", "in_force")) }}
{% endmacro %}
