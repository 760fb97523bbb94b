{#- The run as JSON, for `payback.runs.run`. Python can read neither vars nor dbt's graph. -#}
{% macro run_as_json() %}
    {%- set settings, nodes = {}, {} -%}
    {%- for name in payback.setting_definitions() -%}
        {%- do settings.update({name: payback.setting(name)}) -%}
    {%- endfor -%}
    {%- for id, node in graph.nodes.items() if id.startswith("model.payback.") -%}
        {%- set is_ephemeral = node.config.materialized == "ephemeral" -%}
        {%- do nodes.update({node.name: {"parents": payback.own_models(node.depends_on.nodes), "tags": node.tags, "is_ephemeral": is_ephemeral}}) -%}
    {%- endfor -%}
    {%- set run = {
        "work_schema": payback.work_table("").without_identifier() | string,
        "settings": settings,
        "selector": payback.selector(),
        "is_trial": true if invocation_args_dict.get("empty") or invocation_args_dict.get("sample") else false,
        "has_backtests": payback.needs_backtests(),
        "can_publish": payback.can_publish(),
        "selection": payback.own_models(selected_resources),
        "nodes": nodes,
    } -%}
    {{ return(tojson(run)) }}
{% endmacro %}


{% macro describe_run() %} {{ return(payback.text(payback.run_as_json())) }} {% endmacro %}


{#- The names of Payback's models among these ids. -#}
{% macro own_models(ids) %}
    {{ return(modules.re.findall("model[.]payback[.](\\w+)", ids | join(" "))) }}
{% endmacro %}


{#- A table beside the working models, for hooks, which may not `ref`. -#}
{% macro work_table(name) %}
    {%- set node = graph.nodes["model.payback.stg_payback__settings"] -%}
    {%- set own = graph.nodes.get("model.payback." ~ name) -%}
    {{ return(api.Relation.create(node.database, (own or node).schema, own.alias if own else name, type="table")) }}
{% endmacro %}


{#- Only a profile with the plugin `payback.publishing` publishes, or on Spark one that names a folder. -#}
{% macro can_publish() %}
    {%- if target.type == "spark" -%}
        {{ return("spark.payback.marts" in adapter.config.credentials.server_side_parameters) }}
    {%- endif -%}
    {%- set plugins = adapter.config.credentials.plugins if target.type == "duckdb" else none -%}
    {{ return("payback.publishing" in (plugins or []) | map(attribute="module") | list) }}
{% endmacro %}


{#- This table exists only while the scorecards in the build all come from one successful run. -#}
{% macro whole_build_marker() %}
    {{ return(payback.work_table("int_payback__whole_build")) }}
{% endmacro %}
