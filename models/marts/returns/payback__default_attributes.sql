-- One row per usable attribute: how well its bins tell defaulters apart (paper 2, table 4).
with

    tests as (
        {{ payback.read_artifact(payback.fitted("profit"), "default_attributes", {"attribute": "text", "information_value": "double", "chi_square": "double", "degrees_of_freedom": "integer", "p_value": "double", "adjusted_p_value": "double", "least_expected": "double", "reason": "text"}) }}
    ),

    selected as (
        select distinct attribute
        from {{ ref("payback__attribute_selection") }}
        where scorecard = 'default' and is_selected
    )

select tests.*, selected.attribute is not null as is_selected
from tests
left join selected on tests.attribute = selected.attribute
