-- One row per member and usable attribute: the cell that its value falls in. A population has none
-- when the selector leaves out its only fit.
with

    cells as (
        select *, cast(dense_rank() over (order by known_at, population) as integer) as grid
        from {{ ref("int_payback__cells") }}
        where
            not (population = 'loans' and {{ payback.is_left_out("loan") is true }})
            and not (population like 'value%' and {{ payback.is_left_out("value") is true }})
    ),

    -- Millions of rows are matched far sooner by these numbers than by names and values.
    members as (
        select listed.member_id, listed.subject_id, grids.grid
        from {{ ref("int_payback__populations") }} as listed
        inner join
            (select distinct known_at, population, grid from cells) as grids
            on listed.known_at is not distinct from grids.known_at
            and listed.population = grids.population
    ),

    distinct_values as (
        select
            *,
            cast(
                row_number() over (
                    order by attribute, number_value nulls last, text_value nulls last
                ) as integer
            ) as value_id
        from
            (
                select distinct attribute, number_value, text_value
                from {{ ref("int_payback__attributes") }}
                where attribute in (select cells.attribute from cells)
            ) as seen
    ),

    -- Cells are numbered so that the most specific rule that takes a value has the lowest id.
    matches as (
        select grid, value_id, attribute, own.text_value, min(cells.cell_id) as cell_id
        from distinct_values as own
        inner join (select * from cells where text_value is null) as cells using (attribute)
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
        group by 1, 2, 3, 4
    ),

    value_cells as (
        select grid, value_id, coalesce(categories.cell_id, matches.cell_id) as cell_id
        from matches
        left join cells as categories using (grid, attribute, text_value)
    )

select members.member_id, value_cells.cell_id
from {{ ref("int_payback__attributes") }} as given
inner join
    distinct_values
    on given.attribute = distinct_values.attribute
    and given.number_value is not distinct from distinct_values.number_value
    and given.text_value is not distinct from distinct_values.text_value
inner join members on given.subject_id = members.subject_id
inner join
    value_cells
    on members.grid = value_cells.grid
    and distinct_values.value_id = value_cells.value_id
