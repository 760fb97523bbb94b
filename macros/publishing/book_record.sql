{#- What the book in the build was made from, for a refit to check. The row `origin` is written
before any input is read, and the row `models` only when the run has ended well. -#}
{% macro book_record() %}
    {{ return(payback.whole_build_marker().incorporate(path={"identifier": "int_payback__book_record"})) }}
{% endmacro %}


{#- Whether this run builds a book that a refit could reuse, with the backtests' dates. -#}
{% macro leaves_a_book() %}
    {%- for name in ["stg_payback__sources", "int_payback__attribute_summary"] -%}
        {%- if "model.payback." ~ name not in selected_resources -%}
            {{ return(false) }}
        {%- endif -%}
    {%- endfor -%}
    {%- set is_other = payback.is_refit() or payback.is_trial() or payback.setting("frozen") -%}
    {{ return(not is_other and payback.needs_backtests()) }}
{% endmacro %}


{#- The post-hook of `stg_payback__sources`, which follows a host's models and precedes the loaders. -#}
{% macro record_origin() %}
    {%- if not execute or flags.WHICH not in ["run", "build"] or not payback.leaves_a_book() -%}
        {{ return("") }}
    {%- endif -%}
    {%- set origin, relations = payback.book_origin(), {} -%}
    {%- for input in payback.inputs() if input != "bin_overrides" and payback.setting(input) -%}
        {%- set relation = payback.named_relation(payback.setting(input)) -%}
        {%- set digest = none if relation.is_cte else payback.relation_digest(relation) -%}
        {%- do relations.update({input: {"name": relation | string, "digest": digest}}) -%}
    {%- endfor -%}
    {%- do origin.update({"relations": relations}) -%}
    {%- do run_query("create table " ~ payback.book_record() ~ " as select 'origin' as part, " ~ payback.text(tojson(origin)) ~ " as content") -%}
    {{ return("") }}
{% endmacro %}


{% macro record_models(built) %}
    {%- do run_query("insert into " ~ payback.book_record() ~ " select 'models', " ~ payback.text(tojson(built))) -%}
{% endmacro %}


{#- The code, settings and files that shape the book. The settings left out are read by no model that
a refit reuses, or are paths, of which only the content counts. -#}
{% macro book_origin() %}
    {%- set free = ["scorecards", "bin_overrides", "baseline", "segment_by", "book", "champion"] -%}
    {%- set settings, files = {}, {} -%}
    {%- for name in payback.setting_definitions() if name not in free -%}
        {%- do settings.update({name: tojson(payback.setting(name))}) -%}
    {%- endfor -%}
    {%- if payback.is_example() -%} {%- do files.update({"the example book": "simulated"}) -%}
    {%- elif payback.setting("book") -%}
        {%- do files.update(modules.payback.book_digests(payback.setting("book"))) -%}
    {%- endif -%}
    {%- if payback.setting("champion") -%}
        {%- do files.update({"payback_champion": modules.payback.file_digest(payback.setting("champion"))}) -%}
    {%- endif -%}
    {{ return({"code": modules.payback.code_digest(), "settings": settings, "files": files}) }}
{% endmacro %}


{#- Of a relation's columns and rows, in any order of the rows. -#}
{% macro relation_digest(relation) %}
    {%- set columns = run_query("describe select * from " ~ relation).rows -%}
    {%- set query = "select count(*), " ~ payback.to_text("sum(" ~ payback.row_hash("payback_row") ~ ")") -%}
    {%- set totals = run_query(query ~ " from (select * from " ~ relation ~ ") as payback_row")[0] -%}
    {%- set parts = columns | map(attribute=0) | list + columns | map(attribute=1) | list + totals | list -%}
    {{ return(local_md5(tojson(parts | map("string") | list))) }}
{% endmacro %}
