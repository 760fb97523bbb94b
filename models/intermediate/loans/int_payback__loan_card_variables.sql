-- One row per loan with twelve card months and card variable: the principal components that some
-- model uses, and the four variables on arrears and blocks.
{%- set features = payback.card_features() %}
with

    features as (select * from {{ ref("int_payback__loan_card_features") }}),

    loadings as (
        select *
        from {{ ref("payback__loan_card_components") }}
        where component in (select bins.variable from {{ ref("int_payback__loan_bins") }} as bins)
    ),

    -- One column a feature, so that a component is one sum in one fixed order.
    weights as (
        select
            component,
            {%- for name in features %}
                sum(case when feature = '{{ name }}' then weight else 0 end) as {{ name }},
            {%- endfor %}
            max(component_offset) as component_offset
        from loadings
        group by component
    )

select
    features.account_id,
    weights.component as variable,
    weights.component_offset
    {%- for name in features %} + weights.{{ name }} * features.{{ name }} {%- endfor %} as value
from features
cross join weights
{%- for flag in ["card_overdue", "card_months_since_overdue", "card_blocked", "card_months_since_blocked"] %}
    union all
    select account_id, '{{ flag }}' as variable, {{ flag }} as value
    from features
{%- endfor %}
