{#- Follows a `from` or a join: one row, named `alias`, for each element of an array. -#}
{% macro for_each(array, alias) -%}
    {{ return(adapter.dispatch("for_each", "payback")(array, alias)) }}
{%- endmacro %}

{% macro default__for_each(array, alias) -%}
    cross join unnest({{ array }}) as each_{{ alias }} ({{ alias }})
{%- endmacro %}

{% macro prepared__for_each(array, alias) -%}
    cross join (select unnest({{ array }}) as {{ alias }}) as each_{{ alias }}
{%- endmacro %}

{% macro spark__for_each(array, alias) -%}
    cross join lateral explode({{ array }}) as each_{{ alias }} ({{ alias }})
{%- endmacro %}


{#- A query of the whole numbers from `first` to `last`, in a column called `name`. -#}
{% macro whole_numbers(name, first, last) -%}
    {{ return(adapter.dispatch("whole_numbers", "payback")(name, first, last)) }}
{%- endmacro %}

{% macro default__whole_numbers(name, first, last) -%}
    select cast(range as integer) as {{ name }} from range({{ first }}, {{ last }} + 1)
{%- endmacro %}

{#- `prepared` is DuckDB under a `Decider`, whose query must scan no table or table function. -#}
{% macro prepared__whole_numbers(name, first, last) -%}
    select cast(unnest(range({{ first }}, {{ last }} + 1)) as integer) as {{ name }}
{%- endmacro %}

{% macro spark__whole_numbers(name, first, last) -%}
    select cast(id as integer) as {{ name }} from range({{ first }}, {{ last }} + 1)
{%- endmacro %}


{#- An aggregate: the texts with the lowest `order`, at most `limit` of them, joined. A row whose
order is null is left out. -#}
{% macro first_texts(text, order, limit, separator="; ") -%}
    {{ return(adapter.dispatch("first_texts", "payback")(text, order, limit, separator)) }}
{%- endmacro %}

{% macro default__first_texts(text, order, limit, separator) -%}
    array_to_string(min_by({{ text }}, {{ order }}, {{ limit }}), '{{ separator }}')
{%- endmacro %}

{% macro spark__first_texts(text, order, limit, separator) -%}
    {%- set pair = "struct(" ~ order ~ " as place, " ~ text ~ " as content)" -%}
    nullif(
        array_join(
            slice(
                sort_array(
                    collect_list(case when {{ order }} is not null then {{ pair }} end)
                ).content,
                1,
                {{ limit }}
            ),
            '{{ separator }}'
        ),
        ''
    )
{%- endmacro %}
