{#- A query of (analysis, reason_skipped) from a list of (analysis, mart, condition, reason). An
analysis ran if its mart has a row that meets the condition. -#}
{% macro ran_if_rows(analyses) -%}
    {%- for analysis, mart, condition, reason in analyses %}
        select
            '{{ analysis }}' as analysis,
            case when count(*) = 0 then {{ payback.text(reason) }} end as reason_skipped
        from {{ mart }}
        where {{ condition }} {{ "union all" if not loop.last }}
    {%- endfor %}
{%- endmacro %}
