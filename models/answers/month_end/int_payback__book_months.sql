-- One row per date, scenario, product and coming month: the open book's flows, with what their
-- intervals need. A book with cards is projected for a card's life, and one of loans until they
-- have run off.
with

    sums as (
        select
            known_at,
            scenario,
            population,
            step
            {%- for name in payback.book_flows() + ["prepaid", "written_off_variance", "prepaid_variance"] %}
                , sum({{ name }}) as {{ name }}
            {%- endfor %}
        from {{ ref("int_payback__outlook_sums") }}
        where step is not null
        group by known_at, scenario, population, step
    ),

    months as (
        select
            sums.*,
            default_drift * written_off as written_off_drift,
            closing_drift * prepaid as prepaid_drift,
            payment_drift * (payments - prepaid) as payment_drift,
            max(case when sums.population = 'value_cards' then {{ payback.card_life() }} end) over (
                partition by sums.known_at
            ) as last_step
        from sums
        inner join
            {{ ref("int_payback__outlook_models") }} as models
            on sums.known_at = models.known_at
            and sums.population = models.population
    ),

    -- Debts that are written off already go on being recovered, a fixed share of the rest each
    -- month.
    unrecovered as (
        select
            models.known_at,
            models.population,
            models.months_to_recovery as wait,
            {{ payback.money_sum("written_off * recovery_share * power(months_to_recovery / (1 + months_to_recovery), least(date_month - month_index + 1, 200))") }}
            as amount
        from {{ ref("int_payback__ledger") }} as ledger
        inner join
            {{ ref("int_payback__outlook_accounts") }} as accounts
            on ledger.account_id = accounts.account_id
        inner join {{ ref("int_payback__outlook_dates") }} as dates on month_index <= date_month
        inner join
            {{ ref("int_payback__outlook_models") }} as models
            on dates.known_at = models.known_at
            and accounts.population = models.population
        where written_off != 0 and months_to_recovery > 0
        group by models.known_at, models.population, models.months_to_recovery
    ),

    steps as (
        select distinct known_at, scenario, step from months where coalesce(step <= last_step, true)
    ),

    products as (
        select known_at, population
        from months
        union
        select known_at, population
        from unrecovered
    )

select
    known_at,
    scenario,
    population,
    step,
    {%- for name in payback.book_flows() + ["written_off_drift", "prepaid_drift", "payment_drift"] %}
        coalesce({{ name }}, 0)
        {%- if name == "recovered" %}
            + coalesce(amount / (1 + wait) * power(wait / (1 + wait), least(step - 1, 200)), 0)
        {%- endif %} as {{ name }},
    {%- endfor %}
    1e3 * coalesce(written_off_variance, 0) as written_off_variance,
    1e3 * coalesce(prepaid_variance, 0) as prepaid_variance
from steps
inner join products using (known_at)
left join months using (known_at, scenario, population, step)
left join unrecovered using (known_at, population)
