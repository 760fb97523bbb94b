{#- The inputs of the contract. Each has a setting, a `_source` view and a `_loaded` model. -#}
{% macro inputs() %}
    {{ return(["accounts", "statements", "economics", "applications", "bin_overrides"]) }}
{% endmacro %}


{#- The statement columns that are amounts moved during the month. -#}
{% macro flows() %}
    {{
        return(
            ["purchases", "cash_advances", "payments", "interest", "fees", "commission", "costs", "written_off", "recovered"]
        )
    }}
{% endmacro %}


{#- Where an input comes from when it is not a file. -#}
{% macro input_source(input) -%}
    {%- if payback.setting(input) -%}
        select * from {{ payback.named_relation(payback.setting(input)) }}
    {%- elif payback.is_example() and input != "bin_overrides" -%}
        select * from {{ ref("int_payback__example_" ~ input) }}
    {%- else -%} select 1 as not_a_relation where false
    {%- endif -%}
{%- endmacro %}


{#- The relation that a setting names, through `ref` or `source` so that dbt keeps the lineage. -#}
{% macro named_relation(given) %}
    {%- set names = modules.re.findall("['\"]([^'\"]+)['\"]", given) -%}
    {%- if modules.re.match("source *[(]", given) -%} {{ return(source(*names)) }}
    {%- elif modules.re.match("ref *[(]", given) -%} {{ return(ref(*names)) }}
    {%- elif modules.re.fullmatch("\\w+", given) -%} {{ return(ref(given)) }}
    {%- endif -%}
    {{ return(given) }}
{% endmacro %}


{#- What the loaders found out about their inputs: one artifact of them all, with its `input`. -#}
{% macro input_artifact(artifact, columns) -%}
    {%- for input in payback.inputs() %}
        {%- set loaded = ref("stg_payback__" ~ input ~ "_loaded") %}
        select '{{ input }}' as input, found.*
        from
            ({{ payback.read_artifact(loaded, artifact, columns) }}) as found
            {{ "union all" if not loop.last }}
    {%- endfor %}
{%- endmacro %}
