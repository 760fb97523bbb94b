-- One row per date and range of terms: the contract that most of the last year's loans of such a
-- term had, with their `share`. An applicant that gives no contract takes it.
{{ config(materialized="view" if payback.setting("frozen") else "table") }}
{%- set kind = "repayment, months_between_payments, grace_months, interest_only_months" %}

{% if payback.setting("frozen") -%}
    select known_at, from_term, to_term, {{ payback.contract_columns() }}, share
    from {{ payback.fitted("value", "contracts", every_date=true) }} as fitted
    where known_at is not null
{%- else -%}
    with

        loans as (
            select
                known_at,
                term_months,
                {{ payback.contract_columns() }},
                coalesce(opened_month, first_month) as opened_month,
                max(coalesce(opened_month, first_month)) over (partition by known_at) as last_opened
            from {{ ref("int_payback__accounts") }}
            inner join
                {{ ref("int_payback__dates") }} as dates
                on coalesce(opened_month, first_month) <= dates.last_month
            where product = 'instalment' and term_months > 0
        ),

        counted as (
            select
                known_at,
                term_months,
                {{ kind }},
                round({{ payback.exact_sum("balloon_share") }} / count(*), 4) as balloon_share,
                {{ payback.divide("count(*)", "sum(count(*)) over (partition by known_at, term_months)") }}
                as share,
                row_number() over (
                    partition by known_at, term_months
                    order by count(*) desc, {{ kind }}, min(balloon_share)
                ) as place
            from loans
            where opened_month > last_opened - 12
            group by known_at, term_months, {{ kind }}, balloon_share > 0
        )

    -- A term that was not lent takes after the nearest that was.
    select
        known_at,
        cast(
            coalesce(floor((term_months + lag(term_months) over by_term) / 2) + 1, 0) as integer
        ) as from_term,
        cast(
            coalesce(floor((term_months + lead(term_months) over by_term) / 2), 99999) as integer
        ) as to_term,
        {{ payback.contract_columns() }},
        share
    from counted
    where place = 1
    window by_term as (partition by known_at order by term_months)
{%- endif %}
