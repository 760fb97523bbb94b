-- One row per account and month of a book that is not plain statements, and none otherwise. A flow
-- that cannot be seen is null, and a `derived_` amount is the part that was not read.
{%- set book = payback.loaded_book() %}
{%- set amounts = ["balance", "minimum_due"] + payback.flows() %}
{%- set shapes = {"tape": "tape_months", "transactions": "posted_months", "loan_totals": "loan_months"} %}

{% if book.is_reshaped or not execute -%}
    with
        {#- dbt learns of every shape's model as it parses, and runs only the book's own. #}
        {% for shape, name in shapes.items() if shape == book.shape or not execute -%}
            reshaped as (select * from {{ ref("stg_payback__" ~ name) }})
        {%- endfor %}
        {% if book.shape == "statements" -%}
            -- An absent flow is still zero, unless `principal_paid` and the others say what it was.
            dated as ({{ payback.dated_rows(book) }}),

            given as (
                select count(interest) > 0 as has_interest, count(payments) > 0 as has_payments
                from {{ ref("stg_payback__statements_loaded") }}
            ),

            completed as (
                select
                    dated.*,
                    case
                        when not has_interest then payments - principal_paid - coalesce(fees, 0)
                    end as derived_interest,
                    case
                        when not has_payments
                        then principal_paid + coalesce(interest, 0) + coalesce(fees, 0)
                    end as derived_payments
                from dated
                cross join given
            ),

            reshaped as (
                select
                    account_id,
                    month_index,
                    balance,
                    {%- for flow in payback.flows() %}
                        {{ "coalesce(" ~ flow ~ ", derived_" ~ flow ~ ") as " if flow in ["payments", "interest"] }}{{ flow }},
                    {%- endfor %}
                    minimum_due,
                    {{ payback.days_with_status("days_past_due", "status in ('default', 'written_off')") }}
                    as days_past_due,
                    block_code,
                    {%- for amount in payback.derivable() %}
                        {{ "0 as " if amount not in ["payments", "interest"] }}derived_{{ amount }},
                    {%- endfor %}
                    false as is_aged
                from completed
            )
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
