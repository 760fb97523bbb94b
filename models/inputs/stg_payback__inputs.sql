-- One row per input: where its loader read it, the contract columns that it had, and its problems.
-- A book of another shape is read as `accounts` and `statements`.
{% for input in payback.inputs() | reject("in", payback.shapes()) %}
    select '{{ input }}' as input, found_origin as origin, found_columns, found_problems
    from {{ ref("stg_payback__" ~ input ~ "_loaded") }}
    where found_origin is not null {{ "union all" if not loop.last }}
{% endfor %}
