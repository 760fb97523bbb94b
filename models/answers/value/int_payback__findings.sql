-- One row per cell: what an applicant in it is told, and the cell of the typical accepted
-- applicant that it is held against. That is the median of a number, or the commonest category.
-- A value model's cell has its effect on each rate, and the `gap` to the typical applicant's.
with

    cells as (
        select
            population,
            attribute,
            cell_id,
            rule,
            number_value,
            min(text_value) as category,
            count(*) > 1 as is_pooled
        from {{ ref("int_payback__cells") }}
        where known_at = 'now'
        group by population, attribute, cell_id, rule, number_value
    ),

    sizes as (
        select
            population,
            attribute,
            cell_id,
            rule,
            accounts,
            sum(accounts) over (
                partition by population, attribute, rule order by cell_id
            ) as accounts_so_far,
            sum(accounts) over (partition by population, attribute, rule) as accounts_of_rule
        from cells
        inner join {{ payback.fitted("reference", "cell_counts") }} as counts using (cell_id)
    ),

    typical as (
        select
            population,
            attribute,
            coalesce(
                min(
                    case
                        when rule = 'range' and 2 * accounts_so_far >= accounts_of_rule then cell_id
                    end
                ),
                max_by(cell_id, case when rule = 'value' then accounts - cell_id * 1e-7 end)
            ) as typical_cell_id
        from sizes
        group by population, attribute
    ),

    effects as (
        select
            cell_id
            {%- for rate in payback.value_rates() %}
                , sum(case when rate = '{{ rate }}' then effect else 0 end) as {{ rate }}_effect
            {%- endfor %}
        from {{ payback.fitted("value", "effects") }} as fitted
        group by cell_id
    )

select
    population,
    attribute,
    cells.cell_id,
    typical.typical_cell_id,
    {%- for rate in payback.value_rates() %}
        coalesce(own.{{ rate }}_effect, 0) as {{ rate }}_effect,
        coalesce(usual.{{ rate }}_effect, 0) - coalesce(own.{{ rate }}_effect, 0) as {{ rate }}_gap,
    {%- endfor %}
    case
        -- To a value model the amount lent is a term of the offer, since it is priced.
        when population like 'value%' and attribute in ('amount', 'first_purchase')
        then 'lender_term'
        when typical.typical_cell_id is not null
        then roles.role
    end as role,
    {%- set name = "replace(attribute, '_', ' ')" %}
    case
        when cells.rule = 'range' and cells.cell_id > typical.typical_cell_id
        then concat('the figure for ', {{ name }}, ' is higher than usual')
        when cells.rule = 'range'
        then concat('the figure for ', {{ name }}, ' is lower than usual')
        when cells.rule = 'missing'
        then concat('nothing is given for ', {{ name }})
        when cells.rule = 'unseen'
        then concat('the answer for ', {{ name }}, ' is new to the lender')
        when cells.is_pooled
        then concat('the answer for ', {{ name }}, ' is an uncommon one')
        else
            concat(
                'the answer for ',
                {{ name }},
                ' is ',
                coalesce(cells.category, {{ payback.number_text("cells.number_value") }})
            )
    end as finding
from cells
left join typical using (population, attribute)
inner join {{ ref("int_payback__roles") }} as roles using (attribute)
left join effects as own on cells.cell_id = own.cell_id
left join effects as usual on typical.typical_cell_id = usual.cell_id
