{#- Makes a model a mart: it stands in the schema that users read, and keeps to the types in its YAML.
Spark counts and ranks in whole numbers of other widths, so there a test compares the types. -#}
{% macro mart(has_fixed_columns=true) %}
    {{- config(schema="payback", contract={"enforced": has_fixed_columns and target.type == "duckdb"}) -}}
{% endmacro %}
