{#- `--selector refit` fits the scorecards again on the book that the last run left in the build. -#}
{% macro is_refit() %} {{ return(payback.selector() == "refit") }} {% endmacro %}


{#- The reused models that a refit reports on, so that it repeats the book's warnings. -#}
{% macro reported_by_refit() %}
    {{ return(["payback__customer_outcomes", "payback__reconciliation", "int_payback__ledger_problems"]) }}
{% endmacro %}


{#- Runs before anything is overwritten, and stops unless the book is what a full run would build. -#}
{% macro check_refit() %}
    {%- set remedy = "Run `dbt run` without the selector and without payback_frozen; a refit can follow that." -%}
    {%- set record = {} -%}
    {%- if load_relation(payback.book_record()) -%}
        {%- for part, content in run_query("select * from " ~ payback.book_record()) -%}
            {%- do record.update({part: fromjson(content)}) -%}
        {%- endfor -%}
    {%- endif -%}

    {%- set reused = payback.reused_models() -%}
    {%- if payback.setting("frozen") -%}
        {%- set faults = ["payback_frozen is set, and frozen scorecards are never fitted"] -%}
    {%- elif reused is none -%}
        {%- set faults = ["this project's selector `refit` is not the package's"] -%}
        {%- set remedy = "Copy it from Payback's selectors.yml again." -%}
        {%- elif "models" not in record -%}
        {%- set faults = ["there is no book to reuse: no run has built one here, or the last run failed, was stopped, was frozen, built too little or was of an older Payback"] -%}
    {%- else -%}
        {%- set faults = payback.changes_since(record.origin) -%}
        {%- for name in (reused | reject("in", record.models) | list)[:1] -%}
            {%- do faults.append("the last run built too little: it left out " ~ name) -%}
        {%- endfor -%}
    {%- endif -%}

    {%- if faults -%}
        {%- set listed = faults[:20] + (["and " ~ (faults | length - 20) ~ " more"] if faults[20:] else []) -%}
        {{ exceptions.raise_compiler_error("Payback cannot refit, and has changed nothing:\n- " ~ listed | join("\n- ") ~ "\n" ~ remedy) }}
    {%- endif -%}
{% endmacro %}


{#- Every model that the refit rests on without building it, or none if the selection is unsound: it
must build whatever reads the steering, and all that follows from that. -#}
{% macro reused_models() %}
    {%- set steered = [
        "stg_payback__settings",
        "stg_payback__sources",
        "stg_payback__bin_overrides_loaded",
        "stg_payback__inputs",
        "int_payback__input_problems",
        "int_payback__input_gate",
        "int_payback__attribute_summary",
    ] -%}
    {%- set selected = payback.selected_models() -%}
    {%- if steered | reject("in", selected) | list -%} {{ return(none) }} {%- endif -%}

    {%- set reused, reports = payback.reported_by_refit(), ["payback__analyses", "payback__input_problems"] -%}
    {%- for name in selected if name not in reports -%}
        {%- for parent in payback.built_parents(name) if parent not in selected and parent not in reused -%}
            {%- if not parent.endswith("_fit") -%} {%- do reused.append(parent) -%} {%- endif -%}
        {%- endfor -%}
    {%- endfor -%}
    {%- for name in reused -%}
        {%- for parent in payback.built_parents(name) if parent not in reused -%}
            {%- if parent == steered[-1] -%} {{ return(none) }} {%- endif -%}
            {%- do reused.append(parent) -%}
        {%- endfor -%}
    {%- endfor -%}
    {{ return(reused) }}
{% endmacro %}


{#- What differs from a recorded origin, in words. -#}
{% macro changes_since(then) %}
    {%- set now, changes = payback.book_origin(), [] -%}
    {%- if now.code != then.code -%}
        {{ return(["Payback itself has changed since the last run"]) }}
    {%- endif -%}
    {%- for name, value in now.settings.items() if value != then.settings[name] -%}
        {%- do changes.append("payback_" ~ name ~ " was " ~ then.settings[name] ~ " and is now " ~ value) -%}
    {%- endfor -%}
    {%- for name in (then.files | list + now.files | list) | unique(true) | sort -%}
        {%- if name not in then.files -%} {%- do changes.append(name ~ " was added") -%}
        {%- elif name not in now.files -%} {%- do changes.append(name ~ " was removed") -%}
        {%- elif now.files[name] != then.files[name] -%}
            {%- do changes.append(name ~ " has changed") -%}
        {%- endif -%}
    {%- endfor -%}

    {#- A hook may not `ref` them, so the graph says what the settings name today. -#}
    {%- set named = [] -%}
    {%- for id in graph.nodes["model.payback.stg_payback__sources"].depends_on.nodes -%}
        {%- do named.append((graph.nodes.get(id) or graph.sources[id]).relation_name) -%}
    {%- endfor -%}
    {%- for input, was in then.relations.items() if now.settings[input] == then.settings[input] -%}
        {%- if was.digest is none -%}
            {%- do changes.append("payback_" ~ input ~ " is ephemeral and cannot be checked: make it a view") -%}
        {%- elif was.name not in named + [payback.setting(input)] -%}
            {%- do changes.append("payback_" ~ input ~ " no longer stands for " ~ was.name) -%}
        {%- elif payback.relation_digest(was.name) != was.digest -%}
            {%- do changes.append(was.name ~ ", which is payback_" ~ input ~ ", has changed") -%}
        {%- endif -%}
    {%- endfor -%}
    {{ return(changes) }}
{% endmacro %}


{#- The build's values and policy will rest on cells that are gone, so nothing may be frozen from it. -#}
{% macro forget_fitted_models() %}
    {%- set node = graph.nodes["model.payback.payback__fitted_models"] -%}
    {%- do run_query("drop table if exists " ~ api.Relation.create(node.database, node.schema, node.alias)) -%}
{% endmacro %}


{% macro refit_notice(marts) %}
    {%- set names = marts | map(attribute="name") | join(", ") | replace("payback__", "") -%}
    {%- set others = "marts.duckdb and the dashboards are as they were" if payback.can_publish() else "Only these marts are new: " ~ names -%}
    {{ return("Only the scorecards were refitted, and not the loan models, values or policy. " ~ others ~ ". Run `dbt run` to bring everything into line, and before `payback freeze`.") }}
{% endmacro %}
