{#- The inputs: the settings that name a relation. `payback.inputs.contract` has their columns. -#}
{% macro inputs() %}
    {%- set settings = payback.setting_definitions().items() -%}
    {{ return(settings | selectattr("1.kind", "eq", "relation") | map("first") | list) }}
{% endmacro %}


{#- The statement columns that are amounts moved during the month. -#}
{% macro flows() %}
    {{
        return(
            ["purchases", "cash_advances", "payments", "interest", "fees", "commission", "costs", "written_off", "recovered"]
        )
    }}
{% endmacro %}


{#- The exact type of the statements' amounts. The loader widens it for a book that needs it. -#}
{% macro money_type() %} {{ return(payback.loaded_book().money) }} {% endmacro %}


{#- The relation of each input that comes from neither a file nor PostgreSQL. -#}
{% macro input_relations() %}
    {%- set relations = {} -%}
    {%- for input in payback.inputs() -%}
        {%- if (payback.setting(input) or "").startswith("postgres:") -%}
        {%- elif payback.setting(input) -%}
            {%- do relations.update({input: payback.named_relation(payback.setting(input))}) -%}
        {%- elif payback.is_example() and input in ["accounts", "statements", "economics", "applications", "offers"] -%}
            {%- do relations.update({input: ref("int_payback__example_" ~ input)}) -%}
        {%- endif -%}
    {%- endfor -%}
    {{ return(relations) }}
{% endmacro %}


{#- The relation that a setting names, through `ref` or `source` so that dbt keeps the lineage. -#}
{% macro named_relation(given) %}
    {%- set names = modules.re.findall("['\"]([^'\"]+)['\"]", given) -%}
    {%- if modules.re.match("source *[(]", given) -%} {{ return(source(*names)) }}
    {%- elif modules.re.match("ref *[(]", given) -%} {{ return(ref(*names)) }}
    {%- elif modules.re.fullmatch("\\w+", given) -%} {{ return(ref(given)) }}
    {%- endif -%}
    {{ return(given) }}
{% endmacro %}


{#- Relations of any columns as one query, each keeping its own: `accounts.amount` is the column
`amount` of the rows whose `input` is accounts. `payback.inputs.relations` parts them again. -#}
{% macro stacked(relations) -%}
    {%- if not relations -%} select 'none' as input where false
    {%- else -%} {{ adapter.dispatch("stacked", "payback")(relations) }}
    {%- endif -%}
{%- endmacro %}

{% macro default__stacked(relations) -%}
    {%- for input, relation in relations.items() %}
        select '{{ input }}' as input, {{ 'columns(*) as "' ~ input ~ '.\\0"' }}
        from {{ relation }} {{ "union all by name" if not loop.last }}
    {%- endfor %}
{%- endmacro %}

{% macro spark__stacked(relations) -%}
    {%- for input, relation in relations.items() %}
        select
            {%- for name in relations %}
                {{ "struct(*)" if name == input else "null" }} as {{ name }},
            {%- endfor %}
            '{{ input }}' as input
        from {{ relation }} {{ "union all" if not loop.last }}
    {%- endfor %}
{%- endmacro %}
