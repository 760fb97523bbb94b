-- One row per account and month of a book that is not plain statements, and none otherwise. A flow
-- that cannot be seen is null, and a `derived_` amount is the part that was not read.
-- depends_on: {{ ref("stg_payback__accounts_loaded") }}
{%- set book = payback.loaded_book() %}
{%- set amounts = ["balance", "minimum_due"] + payback.flows() %}

{% if book.is_reshaped -%}
    with
        {% if book.shape == "tape" -%} {{ payback.reshape_tape(book) }}
        {%- elif book.shape == "transactions" -%} {{ payback.reshape_transactions(book) }}
        {%- elif book.shape == "loan_totals" -%} {{ payback.reshape_loan_totals(book) }}
        {%- else -%} {{ payback.reshape_statements(book) }}
        {%- endif %}

    select
        account_id,
        cast(month_index as integer) as month_index,
        {%- for amount in amounts %}
            cast({{ amount }} as {{ book.money }}) as {{ amount }},
        {%- endfor %}
        cast(days_past_due as integer) as days_past_due,
        {{ payback.to_text("block_code") }} as block_code,
        {%- for amount in payback.derivable() %}
            cast(coalesce(derived_{{ amount }}, 0) as {{ book.money }}) as derived_{{ amount }},
        {%- endfor %}
        is_aged
    from reshaped
{%- else -%} select 0 as month_index where false
{%- endif %}
