{#- Runs last: says what ran and where the answers are, and has the plugin publish the marts. -#}
{% macro finish_run(results) %}
    {%- set built, failures = [], [] -%}
    {%- for result in results if execute and result.node.package_name == "payback" -%}
        {%- if result.status | string in ["error", "fail", "skipped", "runtime error"] -%}
            {%- do failures.append(result.message or "") -%}
        {%- elif result.node.resource_type == "model" -%} {%- do built.append(result.node.name) -%}
        {%- endif -%}
    {%- endfor -%}
    {%- set is_run = execute and flags.WHICH in ["run", "build", "retry"] -%}
    {%- set breakdown = payback.breakdown(failures | join(" ")) -%}
    {%- do built.extend(payback.built_before() if is_run and not breakdown else []) -%}
    {%- if not is_run or not (built or failures) -%}
    {%- elif breakdown -%} {%- do payback.say_lines([breakdown]) -%}
    {%- elif failures -%}
        {%- do payback.record_failure(built) if payback.own_models(selected_resources) -%}
        {%- do payback.say_lines(["The run failed, so nothing was published; earlier marts are untouched."]) if payback.can_publish() -%}
    {%- else -%}
        {%- set origin = run_query("select * from " ~ payback.work_table("stg_payback__origin"))[0] if "stg_payback__origin" in built else {} -%}
        {%- set is_whole = origin.get("is_whole") and origin.models == built | length -%}
        {%- if is_whole and origin.leaves_a_book -%}
            {%- do run_query("create table " ~ payback.work_table("int_payback__book_record") ~ " as select book from " ~ payback.work_table("stg_payback__origin")) -%}
        {%- endif -%}
        {%- if is_whole -%} {%- do payback.close_whole_build(built) -%}
        {%- endif -%}
        {%- if payback.can_publish() -%}
            {%- do payback.say_lines(payback.call_plugin("finish_run" if is_whole else "finish_part", built)) -%}
            {%- elif " payback__" in " " ~ built | join(" ") -%}
            {%- do payback.say_lines(["The marts are in the schema " ~ payback.work_table("payback__analyses").schema ~ "."]) -%}
        {%- endif -%}
    {%- endif -%}
    {{ return("") }}
{% endmacro %}


{#- `dbt run-operation payback.publish_marts` publishes a build that several runs have made. -#}
{% macro publish_marts() %}
    {%- set faults = payback.call_plugin("check_build", []) if payback.can_publish() else ["Only a profile with the plugin payback.publishing, or on Spark with spark.payback.marts, publishes."] -%}
    {%- if faults -%} {{ exceptions.raise_compiler_error(faults[0]) }} {%- endif -%}
    {%- set built = payback.own_models(graph.nodes) -%}
    {%- do payback.close_whole_build(built) -%}
    {%- do payback.say_lines(payback.call_plugin("publish_marts", built)) -%}
{% endmacro %}


{#- Notes what `export_scorecard` may read of the models in `built`, and prints the last lines. -#}
{% macro close_whole_build(built) %}
    {%- set scorecards, policy = "payback__scorecard_rules" in built, "payback__application_values" in built -%}
    {%- if scorecards or policy -%}
        {%- do run_query("drop table if exists " ~ payback.whole_build_marker()) -%}
        {%- do run_query("create table " ~ payback.whole_build_marker() ~ " as select " ~ scorecards ~ " as has_scorecards, " ~ policy ~ " as has_policy") -%}
    {%- endif -%}
    {%- if "int_payback__last_lines" in built -%}
        {%- set lines = run_query("select line from " ~ payback.work_table("int_payback__last_lines") ~ " order by place") -%}
        {%- do payback.say_lines(lines | map("first")) -%}
    {%- endif -%}
{% endmacro %}


{#- Calls a step of `payback.publishing` with the models that were built, and returns its lines. -#}
{% macro call_plugin(step, built) %}
    {%- set models = {} -%}
    {%- for name in built -%}
        {%- set node = graph.nodes["model.payback." ~ name] -%}
        {%- do models.update({name: {"relation": node.relation_name, "description": node.description, "columns": node.columns}}) -%}
    {%- endfor -%}
    {%- if target.type == "spark" -%}
        {{ return(adapter.payback_step(step, payback.run_as_json(), tojson(models))) }}
    {%- endif -%}
    {%- set arguments = [payback.text(step), payback.describe_run(), payback.text(tojson(models))] -%}
    {{ return(fromjson(run_query("select payback_publishing(" ~ arguments | join(", ") ~ ")")[0][0])) }}
{% endmacro %}


{#- What to say if it is the database that failed, which no query may then be asked of. -#}
{% macro breakdown(messages) %}
    {%- if modules.re.search("No space left|quota exceeded|File too large|not enough space", messages) -%}
        {{ return("The disk is full, so nothing was published. Free some space, or set PAYBACK_WAREHOUSE to a folder on another disk, and run again.") }}
        {%- elif "Corrupt database file" in messages -%}
        {{ return("The build database is damaged, so nothing was published. Move it away and run again.") }}
    {%- endif -%}
    {{ return(none) }}
{% endmacro %}


{% macro say_lines(lines) %}
    {%- for line in lines -%} {{ log("Payback: " ~ line, info=true) }} {%- endfor -%}
{% endmacro %}
