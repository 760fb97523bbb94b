{#- The columns that say how a loan is repaid, with their values for level monthly instalments. -#}
{% macro plain_contract() %}
    {{ return({"repayment": "'level'", "balloon_share": "0e0", "months_between_payments": 1, "grace_months": 0, "interest_only_months": 0}) }}
{% endmacro %}


{% macro contract_columns(of=none) -%}
    {%- for name in payback.plain_contract() %}
        {{ of ~ "." if of }}{{ name }}{{ "," if not loop.last }}
    {%- endfor %}
{%- endmacro %}


{#- From an input's `balloon`, which below 1 is a share already. -#}
{% macro balloon_share() -%}
    case when balloon < 1 then balloon else balloon / nullif(amount, 0) end
{%- endmacro %}


{#- Whether `own` gives no part of a contract that differs from the one in `other`. -#}
{% macro agrees_with(own, other) -%}
    {%- for name in payback.plain_contract() %}
        coalesce({{ own }}.{{ name }} = {{ other }}.{{ name }}, true) {{ "and" if not loop.last }}
    {%- endfor %}
{%- endmacro %}


{#- Whether the contract of `own` can be kept within a term. -#}
{% macro fits_term(own, term) -%}
    {{ own }}.grace_months + {{ own }}.interest_only_months + {{ own }}.months_between_payments
    <= {{ term }}
{%- endmacro %}


{#- The contract's columns of an applicant in `own`. What it does not give is as in `usual`, a row of
`int_payback__usual_contracts`, if that suits it. One that names its repayment takes the rest only
from a contract that most loans have. -#}
{% macro contract_or_usual(own) -%}
    {%- for name, plain in payback.plain_contract().items() %}
        coalesce(
            {{ own }}.{{ name }},
            case
                when
                    {{ payback.agrees_with(own, "usual") }}
                    and (usual.share > 0.5 or {{ own }}.repayment is null)
                    and {{ payback.fits_term("usual", own ~ ".term_months") }}
                then usual.{{ name }}
            end,
            {{ plain }}
        ) as {{ name }}{{ "," if not loop.last }}
    {%- endfor %}
{%- endmacro %}


{#- The column that contradicts the others, or null. -#}
{% macro contradiction() -%}
    case
        when grace_months < 0 or grace_months >= term_months
        then 'grace_months'
        when
            interest_only_months < 0
            or coalesce(grace_months, 0) + interest_only_months > term_months
        then 'interest_only_months'
        when
            months_between_payments < 1
            or coalesce(grace_months, 0) + months_between_payments > term_months
        then 'months_between_payments'
        when
            balloon_share < 0
            or balloon_share > 1
            or (balloon_share > 0 and balloon_share * amount < 1.001)
            or (repayment = 'bullet' and balloon_share > 0 and balloon_share < 1)
        then 'balloon'
    end
{%- endmacro %}


{#- By what share a contract's payments miss the first ones that a loan made, at worst. It reads a
row of `stg_payback__first_payments`. -#}
{% macro payment_error(payments, delay=0) -%}
    greatest(
        0
        {%- for each in payments %}
            ,
            abs(
                {{ payback.scheduled_payment("(" ~ each ~ "_age - " ~ delay ~ ")") }}
                / {{ each }}_payment
                - 1
            )
        {%- endfor %}
    )
{%- endmacro %}


{#- How many level instalments bring one balance down to another. -#}
{% macro instalments_between(higher, lower, rate="monthly_rate") -%}
    case
        when coalesce({{ rate }}, 0) < 1e-10
        then {{ payback.divide(higher ~ " - " ~ lower, "instalment") }}
        when instalment > {{ rate }} * greatest({{ higher }}, {{ lower }})
        then
            ln((instalment - {{ rate }} * {{ lower }}) / (instalment - {{ rate }} * {{ higher }}))
            / ln(1 + {{ rate }})
    end
{%- endmacro %}


{#- Each whole instalment that is unpaid is 30 days. A fiftieth of one allows for rounding. Null if
either count is unknown. -#}
{% macro days_behind(instalments_due, instalments_paid) -%}
    case
        when ({{ instalments_due }}) - ({{ instalments_paid }}) is not null
        then
            30 * cast(
                floor(
                    greatest(({{ instalments_due }}) - ({{ instalments_paid }}) + 2e-2, 0)
                ) as integer
            )
    end
{%- endmacro %}


{#- A query of the month in which a loan was sold or refinanced. It is followed no further. -#}
{% macro left_months() -%}
    select account_id, month_index as left_month
    from {{ ref("int_payback__loan_changes") }}
    where change in ('sold', 'refinanced')
{%- endmacro %}
