{#- The attributes that an offer's other terms change, as a list in SQL. -#}
{% macro offered_attributes() -%}
    (
        'amount',
        'term_months',
        'annual_rate',
        'credit_limit'
        {%- for name in payback.derived_attributes() %}, '{{ name }}'{% endfor %}
    )
{%- endmacro %}


{#- The chance that an offer is taken at a rate. It reads a row of `int_payback__take_up`. -#}
{% macro take_at(rate, log_odds="take_log_odds") -%}
    (1 + tanh(({{ log_odds }} + take_slope * ({{ rate }})) / 2)) / 2
{%- endmacro %}


{#- The rest of a query of the applications or the offers: their terms and attributes, and the rows
that count. A first purchase is no more than the amount, which stands in for it. -#}
{% macro asked_terms(input, key) -%}
    {#- fmt: off -#}
    product,
    least(first_purchase, amount) as first_purchase,
    credit_limit,
    amount,
    term_months,
    coalesce(read_rate, annual_rate) as annual_rate,
    repayment,
    balloon,
    months_between_payments,
    grace_months,
    interest_only_months,
    case when collateral_value >= 0 then collateral_value end as collateral_value,
    currency,
    attributes
    from {{ ref("stg_payback__" ~ input ~ "_loaded") }}
    left join
        (
            select id, written, annual_rate as read_rate
            from {{ ref("stg_payback__rate_units") }}
            where input = '{{ input }}'
        ) as rates
        on {{ key }} = id
        and annual_rate = written
    where found_origin is null and {{ payback.is_in_currency(input, key) }}
{#- fmt: on -#}
{%- endmacro %}


{#- An application that names no product is for the book's only one, or else goes by its term. -#}
{% macro product_asked() -%}
    coalesce(
        product, only_product, case when term_months > 0 then 'instalment' else 'revolving' end
    )
{%- endmacro %}


{% macro only_product() -%}
    select case when min(product) = max(product) then min(product) end as only_product
    from {{ ref("int_payback__offer_limits") }}
    where '{{ payback.setting("product") }}' in ('all', product)
{%- endmacro %}
