{#- Exported SQL runs on DuckDB and PostgreSQL, whatever engine wrote it. Users' names and categories
go through these two macros, and no filter may touch the SQL afterwards. -#}
{% macro exported_name(name) %} {{ return('"' ~ name | replace('"', '""') ~ '"') }} {% endmacro %}


{#- A line break is spelt out, so that no editor or pipe can change it. -#}
{% macro exported_value(value) %}
    {%- if value is none -%} {{ return("null") }}
    {%- elif value is not string -%} {{ return(value | string) }}
    {%- endif -%}
    {%- set literal = "'" ~ value | replace("'", "''") ~ "'" -%}
    {%- set spelt = literal | replace("\r", "' || chr(13) || '") | replace("\n", "' || chr(10) || '") -%}
    {{ return(literal if spelt == literal else "(" ~ spelt ~ ")") }}
{% endmacro %}


{% macro exported_double(value) %}
    {{ return("cast(" ~ ("null" if value is none else "%.17e" | format(value)) ~ " as double precision)") }}
{% endmacro %}


{#- The rows of a query as a CTE of that name. `kinds` gives each column as `text`, `integer` or
`double`. -#}
{% macro exported_table(name, query, kinds) %}
    {%- set casts, lines = [], [] -%}
    {%- for column, kind in kinds.items() -%}
        {%- do casts.append("cast(" ~ column ~ " as " ~ kind | replace("double", "double precision") ~ ") as " ~ column) -%}
    {%- endfor -%}
    {%- set rows = run_query(query).rows -%}
    {%- for row in rows or [{}] -%}
        {%- set values = [] -%}
        {%- for column, kind in kinds.items() -%}
            {%- set value = row.get(column) -%}
            {%- do values.append("%.17e" | format(value) if kind == "double" and value is not none else payback.exported_value(value)) -%}
        {%- endfor -%}
        {%- do lines.append("\n(" ~ values | join(", ") ~ ")") -%}
    {%- endfor -%}
    {%- set listed = "(values" ~ lines | join(",") ~ "\n) as listed (" ~ kinds | join(", ") ~ ")" -%}
    {{ return(name ~ " as (\nselect " ~ casts | join(", ") ~ "\nfrom " ~ listed ~ ("" if rows else " where false") ~ "\n)") }}
{% endmacro %}


{#- The project's own SQL, as a model would run it, made fit for PostgreSQL and shorter to read. -#}
{% macro exported_sql(sql) %}
    {%- set typed = modules.re.sub("as\\s+double\\b(?! precision)", "as double precision", sql) -%}
    {{ return(modules.re.sub("\\s*\\n\\s*", "\n", typed)) }}
{% endmacro %}
