{#- For a model that sums the projection of these purposes, and selects them with `has_purpose`.
DuckDB sorts all the months that a query projects, and a large book's would spill to disk. So it runs
the model once for each batch of starts. Spark shares the starts among its executors by itself. -#}
{% macro built_in_batches(first, last=none) -%}
    {{- config(materialized="payback_in_batches" if target.type == "duckdb" else "table", meta={"purposes": [first, last]}) -}}
{%- endmacro %}


{% materialization payback_in_batches, adapter = "duckdb" %}
    {%- set purposes = config.get("meta").purposes -%}
    {%- set every_start = payback.has_purpose(*purposes) -%}
    {%- set months_in_batch = env_var("PAYBACK_BATCH_MONTHS", "3000000") | int -%}
    {%- set last_ids -%}
        select max(start_id) from (
            select start_id, sum(steps) over (order by start_id) as months
            from {{ this.incorporate(path={"identifier": "int_payback__starts"}) }}
            where {{ every_start }}
        )
        group by months // {{ months_in_batch }}
        order by 1
    {%- endset -%}
    {%- set first_id, last_id = payback.start_ids(*purposes) -%}
    {%- set edges = [first_id - 1] + run_query(last_ids).columns[0].values()[:-1] | map("int") | list + [last_id] -%}
    {%- set table, existing = this.incorporate(type="table"), load_cached_relation(this) -%}
    {%- do adapter.drop_relation(existing) if existing and not existing.is_table -%}

    {{ run_hooks(pre_hooks, inside_transaction=false) }}
    {{ run_hooks(pre_hooks) }}
    {%- for edge in edges[1:] %}
        {%- call statement("main" if loop.first else "later") -%}
            {{ "create or replace table " ~ table ~ " as" if loop.first else "insert into " ~ table }}
            (
                {{ compiled_code | replace(every_start, "start_id between " ~ (edges[loop.index0] + 1) ~ " and " ~ edge) }}
            )
        {%- endcall %}
    {%- endfor %}
    {{ run_hooks(post_hooks) }}
    {{ adapter.commit() }}
    {{ run_hooks(post_hooks, inside_transaction=false) }}
    {{ return({"relations": [table]}) }}
{% endmaterialization %}
