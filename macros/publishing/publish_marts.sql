{#- `dbt run-operation payback.publish_marts`: publishes a build that several runs have made, as an
orchestrator's do, once every model is there and none is older than what it reads. -#}
{% macro publish_marts() %}
    {%- if not payback.can_publish() -%}
        {{ exceptions.raise_compiler_error("Only a DuckDB profile with the plugin payback.publishing publishes.") }}
    {%- endif -%}
    {%- set runs, fingerprints = {}, {} -%}
    {%- if load_relation(payback.build_log()) -%}
        {%- for name, run, fingerprint in run_query("select * from " ~ payback.build_log()) -%}
            {%- do runs.update({name: run}) -%} {%- do fingerprints.update({name: fingerprint}) -%}
        {%- endfor -%}
    {%- endif -%}

    {%- set models, own, faults = payback.payback_models(), payback.settings_fingerprint(), [] -%}
    {%- for name in models | map(attribute="name") -%}
        {%- if name not in runs -%} {%- do faults.append(name ~ " has not been built in full") -%}
        {%- elif fingerprints[name] != own -%}
            {%- do faults.append(name ~ " was built with other vars than this command's") -%}
        {%- else -%}
            {%- for parent in payback.built_parents(name) if runs.get(parent, 0) > runs[name] -%}
                {%- do faults.append(name ~ " is older than " ~ parent) -%}
            {%- endfor -%}
        {%- endif -%}
    {%- endfor -%}
    {%- if faults -%}
        {%- set others = " (and " ~ (faults | length - 1) ~ " more)" if faults[1:] else "" -%}
        {{ exceptions.raise_compiler_error("Nothing was published: " ~ faults[0] ~ others ~ ". Run it and all that follows it, with the same vars as this command.") }}
    {%- endif -%}

    {%- set marts = models | selectattr("is_mart") | list -%}
    {%- do run_query("drop table if exists " ~ payback.whole_build_marker()) -%}
    {%- do payback.mark_whole_build(models | map(attribute="name") | list) -%}
    {%- for line in payback.run_summary(marts) + ["The marts are in " ~ payback.publish(marts, "marts")] -%}
        {{ log("Payback: " ~ line, info=true) }}
    {%- endfor -%}
{% endmacro %}


{#- One row per model that stands built: the number of the run that built it, and its settings. -#}
{% macro build_log() %}
    {{ return(payback.whole_build_marker().incorporate(path={"identifier": "int_payback__build_log"})) }}
{% endmacro %}


{% macro settings_fingerprint() %}
    {%- set given = [] -%}
    {%- for name in payback.setting_definitions() -%}
        {%- do given.append(payback.given_setting(name) | string) -%}
    {%- endfor -%}
    {{ return(local_md5(tojson(given))) }}
{% endmacro %}


{#- Before a run, so that a model which fails or is killed does not stand. -#}
{% macro forget_builds() %}
    {%- do run_query("create schema if not exists " ~ payback.build_log().without_identifier()) -%}
    {%- do run_query("create table if not exists " ~ payback.build_log() ~ " (name varchar, run integer, fingerprint varchar)") -%}
    {%- set names = modules.re.findall("model[.]payback[.](\\w+)", selected_resources | join(" ")) -%}
    {%- do run_query("delete from " ~ payback.build_log() ~ " where name in ('" ~ names | join("', '") ~ "')") -%}
{% endmacro %}


{% macro record_builds(built) %}
    {%- set query -%}
        insert into {{ payback.build_log() }}
        select
            unnest(['{{ built | join("', '") }}']),
            (select coalesce(max(run), 0) + 1 from {{ payback.build_log() }}),
            '{{ payback.settings_fingerprint() }}'
    {%- endset -%}
    {%- do run_query(query) -%}
{% endmacro %}


{#- The Payback models that one reads. An ephemeral model's own parents stand in for it. -#}
{% macro built_parents(name) %}
    {%- set parents = [] -%}
    {%- for id in graph.nodes["model.payback." ~ name].depends_on.nodes if id.startswith("model.payback.") -%}
        {%- set node = graph.nodes[id] -%}
        {%- do parents.extend(payback.built_parents(node.name) if node.config.materialized == "ephemeral" else [node.name]) -%}
    {%- endfor -%}
    {{ return(parents) }}
{% endmacro %}
