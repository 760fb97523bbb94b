{#- The inputs that can take the place of `statements`. -#}
{% macro shapes() %} {{ return(["tape", "transactions", "loan_totals"]) }} {% endmacro %}


{#- What the loader of the statements found: the book's shape, the columns that it has, the exact
type of its amounts, and whether `stg_payback__reshaped` has to turn it into statements. -#}
{% macro loaded_book() %}
    {%- set loaded = ref("stg_payback__statements_loaded") -%}
    {%- set found = adapter.get_columns_in_relation(loaded) if execute else [] -%}
    {%- set book = {"shape": "statements", "columns": found | map(attribute="name") | list, "money": "decimal(18, 6)"} -%}
    {%- for shape in payback.shapes() if "found_" ~ shape in book.columns -%}
        {%- do book.update({"shape": shape}) -%}
    {%- endfor -%}
    {%- for column in found if column.name in ["balance", "amount"] -%}
        {%- do book.update({"money": column.dtype | lower}) -%}
    {%- endfor -%}
    {%- set extras = ["months_past_due", "principal_paid", "status"] | select("in", book.columns) | list -%}
    {%- do book.update({"is_reshaped": book.shape != "statements" or extras != []}) -%}
    {{ return(book) }}
{% endmacro %}


{#- The body of a model that only one shape of book reads. It is ephemeral, but a host may make
every model a table. -#}
{% macro if_shape(shape) -%}
    {%- if shape == payback.loaded_book().shape or not execute -%} {{ caller() }}
    {%- else -%} select 0 as month_index where false
    {%- endif -%}
{%- endmacro %}


{#- A loaded column, or a null of its type where the book lacks it. -#}
{% macro if_given(book, column, type=none) -%}
    {{ column if column in book.columns else "cast(null as " ~ (type or book.money) ~ ")" }}
{%- endmacro %}


{#- A computed amount, to the cent and exact from here on. The engines' own rounding of a double
differs at half a cent. -#}
{% macro cents(book, amount) -%}
    cast(
        cast(floor(cast({{ amount }} as double) * 100 + 500001e-6) as decimal(20, 0))
        * 0.01 as {{ book.money }}
    )
{%- endmacro %}


{#- The amounts of which `stg_payback__reshaped` gives the derived part, as `derived_<amount>`. -#}
{% macro derivable() %}
    {{ return(["balance", "purchases", "payments", "interest", "costs", "written_off", "recovered"]) }}
{% endmacro %}


{#- The windows over an account's months. -#}
{% macro account_windows() -%}
    window
        whole as (partition by account_id),
        by_month as (partition by account_id order by month_index),
        so_far as (
            partition by account_id
            order by month_index
            rows between unbounded preceding and current row
        )
{%- endmacro %}


{#- The latest value that is not null, within the window `so_far`. -#}
{% macro carried(value) -%}
    max_by({{ value }}, case when {{ value }} is not null then month_index end) over so_far
{%- endmacro %}


{#- True of the attributes that count as listed in `payback_attributes` without being named there:
the contract's terms, in a book that has no other attribute unless it is listed. -#}
{% macro is_always_listed(attribute) -%}
    {{ payback.loaded_book().shape == "loan_totals" }}
    and {{ attribute }} in ('amount', 'term_months', 'annual_rate', 'instalment')
{%- endmacro %}
