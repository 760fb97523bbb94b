{#- What is read of an account's last six months. Each is a column of bands. -#}
{% macro conduct_traits() %}
    {{ return(["last_late", "times_late", "paid_lately", "paid_last", "limit_used", "limit_size", "forborne"]) }}
{% endmacro %}


{#- A query of each month's state and conduct. `months` has rows of the ledger with their account's
`product`, `first_month`, `credit_limit`, `instalment` and `forborne`, and with each month the six before it.
`also` is more columns over windows of the same order, which then need no sort of their own. -#}
{% macro with_conduct(months, also) -%}
    {%- set last = "over (partition by account_id order by month_index rows between %d preceding and %s)" -%}
    {%- set six, three = last % (5, "current row"), last % (2, "current row") -%}
    {%- set late = "days_past_due > 0 or is_in_default" -%}
    {%- set owed = "case when product = 'instalment' then least(instalment, debt) else debt end" -%}
    with

        debts as (
            select
                *,
                greatest(cast(balance as double), 0) as debt,
                {{ payback.arrears_state() }} as state
            from {{ months }}
        ),

        recent as (
            select
                *,
                month_index
                - max(case when {{ late }} then month_index end) {{ six }} as months_since_late,
                count(case when {{ late }} then 1 end) {{ six }} as late_months,
                -- An account's first statement pays a bill that is not seen.
                cast(
                    sum(case when month_index > first_month then payments end) {{ three }} as double
                ) as paid,
                sum({{ owed }}) {{ last % (3, "1 preceding") }} as payable,
                greatest(coalesce(cast(credit_limit as double), 0), max(debt) {{ six }}, 1) as room,
                {{ also }}
            from debts
        ),

        shares as (select *, round(paid / nullif(payable, 0), 9) as paid_share from recent)

    select
        *,
        case when product = 'instalment' then 1 else room end as size,
        coalesce({{ payback.band("months_since_late", [2, 4]) }}, -1) as last_late,
        cast(least(late_months, 3) as integer) as times_late,
        case
            when paid_share is null
            then -1
            when product = 'instalment'
            then {{ payback.band("paid_share", [0.1, 0.5, 0.85, 1.15]) }}
            else {{ payback.band("paid_share", [0.01, 0.03, 0.05, 0.1, 0.3, 0.9]) }}
        end as paid_lately,
        case when paid_share is null then -1 when payments > 0 then 1 else 0 end as paid_last,
        {{ payback.band("debt / room", [0.000001, 0.05, 0.3, 0.6, 0.8, 0.95]) }} as limit_used,
        case
            when coalesce(credit_limit, 0) < 1
            then -1
            else cast(floor(log2(credit_limit) + 1e-9) as integer)
        end as limit_size
    from shares
{%- endmacro %}


{#- From the ledger's `days_past_due` and `is_in_default`. `90+` needs a later default. -#}
{% macro arrears_state() -%}
    case
        when is_in_default
        then 'default'
        {%- for days, name in [(90, "90+"), (60, "60-89"), (30, "30-59"), (1, "1-29")] %}
            when days_past_due >= {{ days }} then '{{ name }}'
        {%- endfor %}
        else 'current'
    end
{%- endmacro %}


{#- How many of the edges a number has reached. -#}
{% macro band(number, edges) -%}
    case
        {%- for edge in edges %} when {{ number }} < {{ edge }} then {{ loop.index0 }} {%- endfor %}
        when {{ number }} is not null
        then {{ edges | length }}
    end
{%- endmacro %}


{#- A loan is open while it owes something, and a card also while it may still be drawn on. -#}
{% macro is_open(debt) -%}
    ({{ debt }} > 0 or (product = 'revolving' and coalesce(month_index < written_off_month, true)))
{%- endmacro %}
