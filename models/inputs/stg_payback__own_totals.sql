-- One row per measure of a reshaped book, for `reconciliation`: the input's own total, summed from
-- the loaded rows, and what was derived. Plain statements are their own totals, and have no rows.
{{ config(materialized="view") }}
{%- set book = payback.loaded_book() %}
{%- set profit = {"interest": "+", "fees": "+", "commission": "+", "costs": "-"} %}
{%- if payback.setting("profit_basis") == "net" %}
    {%- do profit.update({"written_off": "-", "recovered": "+"}) %}
{%- endif %}

{% if book.is_reshaped or not execute -%}
    with

        loaded as (
            select *
            from {{ ref("stg_payback__statements_loaded") }}
            where {{ payback.is_in_currency() }}
        ),

        book as (select * from {{ ref("stg_payback__book") }}),

        reshaped as (
            select *
            from {{ ref("stg_payback__reshaped") }}
            cross join book
            where
                {{ payback.is_in_currency() }} and {{ payback.is_before_part_month("month_index") }}
        ),

        {% if book.shape == "transactions" -%}
            own as (
                select
                    {%- for type, flow in payback.posting_flows().items() %}
                        sum(case when type = '{{ type }}' then amount end) as {{ flow }},
                    {%- endfor %}
                    0 as cash_advances,
                    0 as closing_balance
                from ({{ payback.signed_postings() }}) as postings
                where
                    {{ payback.is_in_currency() }}
                    and {{ payback.is_before_part_month("month_index") }}
            ),
        {%- elif book.shape == "loan_totals" -%}
            loans as (
                select
                    amount,
                    status,
                    {%- for total in ["principal_paid", "interest_paid", "fees_paid", "recovered", "costs"] %}
                        {{ payback.if_given(book, total) }} as {{ total }}{{ "," if not loop.last }}
                    {%- endfor %}
                from loaded
                where {{ payback.is_within_as_of(payback.month_index("opened_on")) }}
            ),

            lifetime as (
                select
                    sum(amount) as purchases,
                    0 as cash_advances,
                    sum(
                        coalesce(principal_paid, 0)
                        + coalesce(interest_paid, 0)
                        + coalesce(fees_paid, 0)
                    ) as payments,
                    sum(interest_paid) as interest,
                    sum(fees_paid) as fees,
                    0 as commission,
                    sum(costs) as costs,
                    sum(
                        case
                            when status = 'written_off' and amount > principal_paid
                            then amount - principal_paid
                        end
                    ) as written_off,
                    sum(recovered) as recovered
                from loans
            ),

            -- What the rebuilt timing puts after payback_as_of is not in the book.
            later as (
                select
                    {%- for flow in payback.flows() %}
                        sum(
                            {{ flow }} {{ "- derived_" ~ flow if flow in payback.derivable() }}
                        ) as {{ flow }}{{ "," if not loop.last }}
                    {%- endfor %}
                from reshaped
                where not {{ payback.is_within_as_of("month_index") }}
            ),

            own as (
                select
                    {%- for flow in payback.flows() %}
                        coalesce(lifetime.{{ flow }}, 0)
                        - coalesce(later.{{ flow }}, 0) as {{ flow }},
                    {%- endfor %}
                    0 as closing_balance
                from lifetime
                cross join later
            ),
        {%- else -%}
            own as (
                select
                    {%- for flow in payback.flows() %}
                        sum({{ payback.if_given(book, flow) }}) as {{ flow }},
                    {%- endfor %}
                    sum(
                        case when {{ payback.month_index("month") }} = last_month then balance end
                    ) as closing_balance
                from loaded
                cross join book
                where {{ payback.is_before_part_month(payback.month_index("month")) }}
            ),
        {%- endif %}

        derived as (
            select
                {%- for flow in payback.flows() %}
                    sum(
                        {{ "derived_" ~ flow if flow in payback.derivable() else 0 }}
                    ) as {{ flow }},
                {%- endfor %}
                sum(case when month_index = last_month then derived_balance end) as closing_balance
            from reshaped
            where {{ payback.is_within_as_of("month_index") }}
        ),

        measures as (
            {%- for measure in payback.flows() + ["closing_balance", "profit"] %}
                select '{{ measure }}' as measure {{ "union all" if not loop.last }}
            {%- endfor %}
        )

    select
        measure,
        {%- for side in ["own", "derived"] %}
            cast(
                case
                    measure
                    {%- for measure in payback.flows() + ["closing_balance"] %}
                        when '{{ measure }}' then coalesce({{ side }}_totals.{{ measure }}, 0)
                    {%- endfor %}
                    else
                        0
                        {%- for flow, sign in profit.items() %}
                            {{ sign }} coalesce({{ side }}_totals.{{ flow }}, 0)
                        {%- endfor %}
                end as double
            ) as {{ side }}{{ "," if not loop.last }}
        {%- endfor %}
    from measures
    cross join own as own_totals
    cross join derived as derived_totals
{%- else -%} select 'none' as measure, 0e0 as own, 0e0 as derived where false
{%- endif %}
