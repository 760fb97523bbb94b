{#- Only a profile with the plugin `payback.publishing` publishes. -#}
{% macro can_publish() %}
    {%- if target.type != "duckdb" -%} {{ return(false) }} {%- endif -%}
    {%- set plugins = adapter.config.credentials.plugins or [] -%}
    {{ return("payback.publishing" in plugins | map(attribute="module") | list) }}
{% endmacro %}


{#- Copies the marts into a draft file that DuckDB 1.0 can open, renames it into place and returns
its path. Readers of the old file keep their copy, and a run that dies here leaves it whole. -#}
{% macro publish(marts, name) %}
    {%- set draft = run_query("select payback_start_draft()")[0][0] -%}
    {%- set caveats = [] -%}
    {%- for mart in marts if mart.name == "payback__analyses" -%}
        {%- do caveats.extend(run_query("select max(caveat) from " ~ mart.relation)[0] | select) -%}
    {%- endfor -%}
    {%- set copying -%}
        attach {{ payback.text(draft) }} as payback_draft (type duckdb, storage_version 'v1.0.0');
        begin;
        {%- for mart in marts %}
            {%- set table = "payback_draft.main." ~ mart.name | replace("payback__", "") %}
            create table {{ table }} as select * from {{ mart.relation }};
            comment on table {{ table }} is {{ payback.text(([mart.description | trim] + caveats) | join(" ")) }};
            {%- for column in mart.columns %}
                comment on column {{ table }}.{{ adapter.quote(column.name) }} is {{ payback.text(column.description | trim) }};
            {%- endfor %}
            {#- Its other columns are the book's attributes, which no YAML can list. -#}
            {%- if mart.name == "payback__account_summary" %}
                {%- set declared = mart.columns | map(attribute="name") | list %}
                {%- for name in run_query("select * from " ~ mart.relation ~ " limit 0").column_names if name not in declared %}
                    comment on column {{ table }}.{{ payback.column_name(name) }} is 'An attribute of the account, as it stood at application.';
                {%- endfor %}
            {%- endif %}
        {%- endfor %}
        commit;
        checkpoint payback_draft;
        detach payback_draft;
    {%- endset -%}
    {%- do run_query(copying) -%}
    {{ return(run_query("select payback_publish_draft(" ~ payback.text(name) ~ ")")[0][0]) }}
{% endmacro %}
