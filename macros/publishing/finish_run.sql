{#- Runs last: publishes the marts if it may, and says what ran and where the answers are. -#}
{% macro finish_run(results) %}
    {%- set built, failed = [], [] -%}
    {%- for result in results if execute and result.node.package_name == "payback" -%}
        {%- if result.status | string in ["error", "fail", "skipped", "runtime error"] -%}
            {%- do failed.append(result.node.name) -%}
        {%- elif result.node.resource_type == "model" -%} {%- do built.append(result.node.name) -%}
        {%- endif -%}
    {%- endfor -%}
    {%- if flags.WHICH not in ["run", "build", "retry"] or not (built or failed) -%}
        {{ return("") }}
    {%- endif -%}

    {%- set models = payback.payback_models() -%}
    {%- set marts = models | selectattr("name", "in", built) | selectattr("is_mart") | list -%}
    {%- set lines = [] -%}
    {%- if not failed and "payback__analyses" in built -%}
        {%- do lines.extend(payback.run_summary(marts)) -%}
    {%- endif -%}

    {%- if not payback.can_publish() -%}
        {%- if marts and not failed -%}
            {%- do lines.append("The marts are in the schema " ~ marts[0].relation.schema ~ ".") -%}
        {%- endif -%}
    {%- elif failed -%}
        {%- do lines.append("The run failed, so nothing was published; earlier marts are untouched.") -%}
    {%- elif built | length < models | length or invocation_args_dict.get("empty") -%}
        {%- do lines.append("Only part of the project ran, so nothing was published.") -%}
    {%- else -%} {%- do lines.append("The marts are in " ~ payback.publish(marts)) -%}
    {%- endif -%}

    {%- for line in lines -%} {{ log("Payback: " ~ line, info=true) }} {%- endfor -%}
    {{ return("") }}
{% endmacro %}


{% macro payback_models() %}
    {%- set models = [] -%}
    {%- for node in graph.nodes.values() | sort(attribute="name") -%}
        {%- set is_built = node.resource_type == "model" and node.config.materialized != "ephemeral" -%}
        {%- if node.package_name == "payback" and is_built -%}
            {%- do models.append(
                {
                    "name": node.name,
                    "is_mart": node.name.startswith("payback__"),
                    "relation": api.Relation.create(node.database, node.schema, node.alias),
                    "description": node.description,
                    "columns": node.columns.values() | list,
                }
            ) -%}
        {%- endif -%}
    {%- endfor -%}
    {{ return(models) }}
{% endmacro %}
