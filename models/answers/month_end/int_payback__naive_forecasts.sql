-- One row per backtest date and month after it: the last twelve months' payments, interest and
-- write-offs, as shares of the balance, applied to a running balance. Cards also go on drawing,
-- and loans do not.
with

    months as (
        select
            contracts.population,
            ledger.month_index,
            cast(sum(greatest(balance, 0)) as double) as balance,
            {%- for name, flow in {"payments": "payments", "interest": "interest", "written_off": "written_off", "added": "interest + fees + case when product = 'revolving' then purchases else 0 end"}.items() %}
                cast(
                    sum(case when month_index > first_month then {{ flow }} else 0 end) as double
                ) as {{ name }} {{ "," if not loop.last }}
            {%- endfor %}
        from {{ ref("int_payback__ledger") }} as ledger
        inner join
            {{ ref("int_payback__outlook_accounts") }} as contracts
            on ledger.account_id = contracts.account_id
        group by contracts.population, ledger.month_index
    ),

    shares as (
        select
            known_at,
            population,
            max(case when month_index = date_month then balance end) as balance,
            {%- for name in ["payments", "interest", "written_off", "added"] %}
                {{ payback.exact_sum("case when month_index > date_month - 12 then " ~ name ~ " end") }}
                / nullif(
                    {{ payback.exact_sum("case when month_index < date_month then balance end") }},
                    0
                ) as {{ name }} {{ "," if not loop.last }}
            {%- endfor %}
        from months
        inner join
            {{ ref("int_payback__outlook_dates") }} as dates
            on dates.date_month - months.month_index between 0 and 12
        where known_at != 'now'
        group by known_at, population
    ),

    months_ahead as ({{ payback.whole_numbers("step", 1, payback.longest_term() + 20) }}),

    running as (
        select
            *,
            balance * least(
                power(least(greatest(1 + added - payments - written_off, 0), 2), step - 1), 1e6
            ) as owed
        from shares
        cross join months_ahead
    )

select
    known_at,
    step,
    {{ payback.exact_sum("owed * payments") }} as payments,
    {{ payback.exact_sum("owed * interest") }} as interest,
    {{ payback.exact_sum("owed * written_off") }} as written_off
from running
group by known_at, step
