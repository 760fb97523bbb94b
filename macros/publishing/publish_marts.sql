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
