-- One row per usable attribute: how well its bins tell defaulters apart (paper 2, table 4).
{{ payback.mart() }}

with

    tests as (
        select
            attribute,
            information_value,
            chi_square,
            degrees_of_freedom,
            p_value,
            adjusted_p_value,
            least_expected,
            reason
        from {{ payback.fitted("profit", "default_attributes") }} as fitted
    ),

    selected as (
        select distinct attribute
        from {{ ref("payback__attribute_selection") }}
        where scorecard = 'default' and is_selected
    )

select tests.*, selected.attribute is not null as is_selected
from tests
left join selected on tests.attribute = selected.attribute
