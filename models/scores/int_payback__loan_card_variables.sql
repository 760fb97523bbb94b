-- One row per loan with twelve card months and card variable: the principal components that some
-- model uses, and the four variables on arrears and blocks.
{%- set features = range(1, 13) | list %}
{%- for statistic in ["mean", "deviation", "maximum", "minimum", "sum"] %}
    {%- for window in ["3", "6", "12", "6_less_3", "12_less_6"] %}
        {%- do features.append(statistic ~ "_" ~ window) %}
    {%- endfor %}
{%- endfor %}
with

    features as (select * from {{ ref("int_payback__loan_card_features") }}),

    loadings as (
        select *
        from {{ payback.fitted("loan", "components") }} as fitted
        where component in (select bins.variable from {{ payback.fitted("loan", "bins") }} as bins)
    ),

    items as (select distinct item from features),

    weights as (
        select
            loadings.component,
            items.item,
            {%- for name in features %}
                sum(
                    case
                        when loadings.feature = concat(items.item, '_{{ name }}')
                        then loadings.weight
                        else 0
                    end
                ) as weight_{{ name }},
            {%- endfor %}
            max(loadings.component_offset) as component_offset
        from loadings
        cross join items
        group by loadings.component, items.item
    ),

    parts as (
        select
            features.member_id,
            features.item,
            weights.component,
            weights.component_offset,
            {%- for name in features %}
                weights.weight_{{ name }} * features.feature_{{ name }} {{ "+" if not loop.last }}
            {%- endfor %} as part
        from features
        inner join weights on features.item = weights.item
    )

-- The items are added in one fixed order, so that the order of rows cannot change a last digit.
select
    member_id,
    component as variable,
    max(component_offset)
    {%- for item in ["previous_balance", "purchases", "cash_advances", "balance", "payments", "minimum_due", "previous_minimum_due"] %}
        + max(case when item = '{{ item }}' then part end)
    {%- endfor %} as value
from parts
group by member_id, component
{%- for flag in ["card_overdue", "card_months_since_overdue", "card_blocked", "card_months_since_blocked"] %}
    union all
    select member_id, '{{ flag }}' as variable, max({{ flag }}) as value
    from features
    group by member_id
{%- endfor %}
