{#- A query of one row: the input's own total of each flow and of its last balances, summed from the
loaded rows and not from the statements that were made of them. -#}
{% macro own_totals(book) -%}
    {%- set loaded = ref("stg_payback__statements_loaded") -%}
    {%- if book.shape == "transactions" -%}
        select
            {%- for type, flow in payback.posting_flows().items() %}
                sum(case when type = '{{ type }}' then amount end) as {{ flow }},
            {%- endfor %}
            0 as cash_advances,
            0 as closing_balance
        from ({{ payback.signed_postings() }}) as postings
    {%- elif book.shape == "loan_totals" -%}
        {%- set given = {} -%}
        {%- for name in ["principal_paid", "interest_paid", "fees_paid", "recovered", "costs"] -%}
            {%- do given.update({name: payback.if_given(book, name)}) -%}
        {%- endfor -%}
        {%- set totals = {
            "purchases": "amount",
            "payments": "coalesce(" ~ given.principal_paid ~ ", 0) + coalesce(" ~ given.interest_paid ~ ", 0) + coalesce(" ~ given.fees_paid ~ ", 0)",
            "interest": given.interest_paid,
            "fees": given.fees_paid,
            "costs": given.costs,
            "written_off": "case when status = 'written_off' and amount > " ~ given.principal_paid ~ " then amount - " ~ given.principal_paid ~ " end",
            "recovered": given.recovered,
        } -%}
        -- What the rebuilt timing puts after payback_as_of is not in the book.
        select
            {%- for flow in payback.flows() %}
                lifetime.{{ flow }} - coalesce(later.{{ flow }}, 0) as {{ flow }},
            {%- endfor %}
            0 as closing_balance
        from
            (
                select
                    {%- for flow in payback.flows() %}
                        coalesce(
                            sum({{ totals.get(flow, 0) }}), 0
                        ) as {{ flow }}{{ "," if not loop.last }}
                    {%- endfor %}
                from {{ loaded }}
                where {{ payback.is_within_as_of(payback.month_index("opened_on")) }}
            ) as lifetime
        cross join
            (
                select
                    {%- for flow in payback.flows() %}
                        sum(
                            {{ flow }} {{ "- derived_" ~ flow if flow in payback.derivable() }}
                        ) as {{ flow }}{{ "," if not loop.last }}
                    {%- endfor %}
                from {{ ref("stg_payback__reshaped") }}
                where not {{ payback.is_within_as_of("month_index") }}
            ) as later
    {%- else -%}
        select
            {%- for flow in payback.flows() %}
                sum({{ payback.if_given(book, flow) }}) as {{ flow }},
            {%- endfor %}
            sum(
                case when {{ payback.month_index("month") }} = last_month then balance end
            ) as closing_balance
        from {{ loaded }}
        cross join {{ ref("stg_payback__book") }}
    {%- endif -%}
{%- endmacro %}


{#- A query of (measure, own, derived) for `reconciliation`. It has no rows for plain statements,
which are their own totals. -#}
{% macro reshaping_totals() -%}
    {%- set book = payback.loaded_book() -%}
    {%- set reshaped, ends = ref("stg_payback__reshaped"), ref("stg_payback__book") -%}
    {%- if not book.is_reshaped -%} select 'none' as measure, 0e0 as own, 0e0 as derived where false
    {%- else -%}
        {%- set profit = {"interest": 1, "fees": 1, "commission": 1, "costs": -1} -%}
        {%- if payback.setting("profit_basis") == "net" -%}
            {%- do profit.update({"written_off": -1, "recovered": 1}) -%}
        {%- endif -%}
        {%- set measures = payback.flows() + ["closing_balance"] -%}
        select
            measure,
            {%- for side in ["own", "derived"] %}
                cast(
                    case
                        measure
                        {%- for measure in measures %}
                            when '{{ measure }}' then coalesce({{ side }}_totals.{{ measure }}, 0)
                        {%- endfor %}
                        else
                            0
                            {%- for flow, sign in profit.items() %}
                                {{ "+" if sign > 0 else "-" }} coalesce(
                                    {{ side }}_totals.{{ flow }}, 0
                                )
                            {%- endfor %}
                    end as double
                ) as {{ side }}{{ "," if not loop.last }}
            {%- endfor %}
        from ({{ payback.own_totals(book) }}) as own_totals
        cross join
            (
                select
                    {%- for flow in payback.flows() %}
                        sum(
                            {{ "derived_" ~ flow if flow in payback.derivable() else 0 }}
                        ) as {{ flow }},
                    {%- endfor %}
                    sum(
                        case when month_index = last_month then derived_balance end
                    ) as closing_balance
                from {{ reshaped }}
                cross join {{ ends }}
                where {{ payback.is_within_as_of("month_index") }}
            ) as derived_totals
        cross join
            (
                {%- for measure in measures + ["profit"] %}
                    select '{{ measure }}' as measure {{ "union all" if not loop.last }}
                {%- endfor %}
            ) as measures
    {%- endif -%}
{%- endmacro %}
