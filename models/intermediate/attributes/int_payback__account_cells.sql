-- One row per population, account or application, and usable attribute: the cell that its value
-- falls in.
{% if payback.setting("frozen") -%}
    {{ payback.stop_on_input_errors(ref("int_payback__scoring_problems")) }}
{%- endif %}

with

    members as (select * from {{ ref("int_payback__subjects") }}),

    attributes as (select * from {{ ref("int_payback__attributes") }}),

    cells as (select * from {{ ref("int_payback__cells") }}),

    member_values as (
        select
            members.population,
            members.account_id,
            attributes.attribute,
            attributes.number_value,
            attributes.text_value
        from members
        inner join attributes on members.account_id = attributes.account_id
    ),

    distinct_values as (
        select distinct population, attribute, number_value, text_value from member_values
    ),

    -- Cells are numbered so that the most specific rule that takes a value has the lowest id.
    matches as (
        select
            distinct_values.population,
            distinct_values.attribute,
            distinct_values.number_value,
            distinct_values.text_value,
            min(coalesce(categories.cell_id, cells.cell_id)) as cell_id
        from distinct_values
        inner join
            cells
            on distinct_values.population = cells.population
            and distinct_values.attribute = cells.attribute
            and cells.text_value is null
        left join
            cells as categories
            on distinct_values.population = categories.population
            and distinct_values.attribute = categories.attribute
            and distinct_values.text_value = categories.text_value
        where
            case
                cells.rule
                when 'missing'
                then distinct_values.number_value is null and distinct_values.text_value is null
                when 'value'
                then distinct_values.number_value = cells.number_value
                when 'range'
                then
                    distinct_values.number_value is not null
                    and coalesce(distinct_values.number_value >= cells.lower_bound, true)
                    and coalesce(distinct_values.number_value < cells.upper_bound, true)
                else true
            end
        group by 1, 2, 3, 4
    )

select member_values.population, member_values.account_id, matches.cell_id
from member_values
inner join
    matches
    on member_values.population = matches.population
    and member_values.attribute = matches.attribute
    and member_values.number_value is not distinct from matches.number_value
    and member_values.text_value is not distinct from matches.text_value
