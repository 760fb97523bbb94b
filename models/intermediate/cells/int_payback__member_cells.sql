-- One row per member and usable attribute: the cell that its value falls in.
with

    cells as (select * from {{ ref("int_payback__cells") }}),

    member_values as (
        select known_at, population, member_id, attribute, number_value, text_value
        from {{ ref("int_payback__populations") }}
        inner join {{ ref("int_payback__attributes") }} using (subject_id)
    ),

    distinct_values as (
        select distinct known_at, population, attribute, number_value, text_value from member_values
    ),

    -- Cells are numbered so that the most specific rule that takes a value has the lowest id.
    matches as (
        select
            known_at,
            population,
            attribute,
            own.number_value,
            own.text_value,
            min(cells.cell_id) as cell_id
        from distinct_values as own
        inner join
            (select * from cells where text_value is null) as cells using (
                known_at, population, attribute
            )
        where
            case
                cells.rule
                when 'missing'
                then own.number_value is null and own.text_value is null
                when 'value'
                then own.number_value = cells.number_value
                when 'range'
                then
                    own.number_value is not null
                    and coalesce(own.number_value >= cells.lower_bound, true)
                    and coalesce(own.number_value < cells.upper_bound, true)
                else true
            end
        group by 1, 2, 3, 4, 5
    ),

    value_cells as (
        select
            known_at,
            population,
            attribute,
            matches.number_value,
            text_value,
            coalesce(categories.cell_id, matches.cell_id) as cell_id
        from matches
        left join cells as categories using (known_at, population, attribute, text_value)
    )

select member_values.member_id, value_cells.cell_id
from member_values
inner join
    value_cells
    on member_values.known_at = value_cells.known_at
    and member_values.population = value_cells.population
    and member_values.attribute = value_cells.attribute
    and member_values.number_value is not distinct from value_cells.number_value
    and member_values.text_value is not distinct from value_cells.text_value
