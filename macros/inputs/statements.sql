{#- The statements of any shape, in the run's currency and up to payback_as_of, for a `from`. -#}
{% macro statement_rows() -%}
    {%- set is_reshaped = payback.loaded_book().is_reshaped -%}
    {%- set reshaped = ref("stg_payback__reshaped") -%}
    {%- set month = "month_index" if is_reshaped else payback.month_index("month") -%}
    (
        select
            account_id,
            {{ month }} as month_index,
            balance,
            {%- for flow in payback.flows() %} coalesce({{ flow }}, 0) as {{ flow }}, {%- endfor %}
            minimum_due,
            days_past_due,
            block_code
        {% if is_reshaped -%} from {{ reshaped }} where {{ payback.is_within_as_of("month_index") }}
        {%- else -%} from {{ ref("stg_payback__statements_loaded") }} where found_origin is null
        {%- endif %} and {{ payback.is_in_currency() }}
    ) as statement_rows
{%- endmacro %}


{#- False of the accounts, or the applications, that payback_currency leaves out. -#}
{% macro is_in_currency(input="accounts", key="account_id") -%}
    {%- set loaded = ref("stg_payback__" ~ input ~ "_loaded") -%}
    {%- set currency = payback.setting("currency") -%}
    {%- if currency -%}
        {{ key }} not in (
            select others.{{ key }}
            from {{ loaded }} as others
            where others.currency != {{ payback.text(currency | upper) }}
        )
    {%- else -%} true
    {%- endif -%}
{%- endmacro %}


{#- False of the part month in which an extract ends. -#}
{% macro is_before_part_month(month_index) -%}
    {{ month_index }}
    < (select coalesce(max(ends.part_month), 99999) from {{ ref("stg_payback__book") }} as ends)
{%- endmacro %}


{#- What a statement's own flows say was owed as its month began. -#}
{% macro opening_balance() -%}
    (balance + payments + written_off - purchases - interest - fees)
{%- endmacro %}
