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

    {%- set remedy = payback.retry_advice() if payback.is_retry() else payback.remedy_for(results) -%}
    {%- if remedy -%} {{ log("Payback: " ~ remedy, info=true) }} {{ return("") }} {%- endif -%}
    {%- if payback.can_publish() and built and not (failed or payback.selector() or payback.is_trial()) -%}
        {%- do payback.record_builds(built) -%}
    {%- endif -%}

    {%- set models = payback.payback_models() -%}
    {%- set marts = models | selectattr("name", "in", built) | selectattr("is_mart") | list -%}
    {%- set is_whole = not failed and payback.is_self_contained(built) -%}
    {%- set is_complete = built | length == models | length -%}
    {%- if is_whole and ("payback__scorecard_rules" in built or "payback__application_values" in built) -%}
        {%- do payback.mark_whole_build(built) -%}
    {%- endif -%}
    {%- if is_whole and payback.leaves_a_book() -%}
        {%- do payback.record_models(built) -%}
    {%- endif -%}

    {%- set lines = payback.run_summary(marts) if is_whole and "payback__analyses" in built else [] -%}
    {%- if is_whole and payback.is_refit() -%}
        {%- do lines.append(payback.refit_notice(marts)) -%}
    {%- endif -%}
    {%- if not payback.can_publish() -%}
        {%- if marts and not failed -%}
            {%- do lines.append("The marts are in the schema " ~ marts[0].relation.schema ~ ".") -%}
        {%- endif -%}
    {%- elif failed -%}
        {%- do lines.append("The run failed, so nothing was published; earlier marts are untouched.") -%}
    {%- elif payback.is_trial() -%}
        {%- do lines.append("With --sample or --empty the marts are not the book's, so nothing was published.") -%}
    {%- elif is_whole and is_complete -%}
        {%- do lines.append("The marts are in " ~ payback.publish(marts, "marts")) -%}
    {%- elif is_whole and marts and payback.selector() -%}
        {%- set name = "marts_" ~ modules.re.sub("\\W", "_", payback.selector()) -%}
        {%- do lines.append("This selector's marts are in " ~ payback.publish(marts, name)) -%}
    {%- else -%} {%- do lines.append("Only part of the project ran, so nothing was published.") -%}
    {%- endif -%}

    {%- for line in lines -%} {{ log("Payback: " ~ line, info=true) }} {%- endfor -%}
    {{ return("") }}
{% endmacro %}


{#- One line for a failure of the machine, which dbt reports once for each model that met it. -#}
{% macro remedy_for(results) %}
    {%- set messages = results | map(attribute="message") | select | join(" ") -%}
    {%- set remedies = {
        "No space left|quota exceeded|File too large|not enough space": "The disk is full, so nothing was published. Free some space, or set PAYBACK_WAREHOUSE to a folder on another disk, and run again.",
        "Corrupt database file": "The build database is damaged, so nothing was published. Move it away and run again.",
    } -%}
    {%- for signs, remedy in remedies.items() if modules.re.search(signs, messages) -%}
        {{ return(remedy) }}
    {%- endfor -%}
    {{ return(none) }}
{% endmacro %}
