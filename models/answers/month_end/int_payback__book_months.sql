-- One row per date, scenario and coming month: the open book's flows, with what their intervals
-- need. A book with cards is projected for a card's life, and one of loans until they have run off.
{%- set flows = [
    "opening_balance", "purchases", "payments", "interest", "fees", "written_off", "recovered",
    "commission", "costs",
] %}
with

    months as (
        select
            sums.*,
            default_drift * written_off as written_off_drift,
            closing_drift * prepaid as prepaid_drift,
            payment_drift * (payments - prepaid) as payment_drift,
            max(case when sums.population = 'value_cards' then {{ payback.card_life() }} end) over (
                partition by sums.known_at
            ) as last_step
        from {{ ref("int_payback__outlook_sums") }} as sums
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

    later as (
        select
            known_at,
            step,
            {{ payback.exact_sum("amount / (1 + wait) * power(wait / (1 + wait), least(step - 1, 200))") }}
            as recovered_later
        from unrecovered
        inner join (select distinct known_at, step from months) as steps using (known_at)
        group by known_at, step
    )

select
    known_at,
    scenario,
    step,
    {%- for name in flows + ["written_off_drift", "prepaid_drift", "payment_drift"] %}
        {{ payback.exact_sum(name) }} {{ "+ coalesce(max(recovered_later), 0)" if name == "recovered" }}
        as {{ name }},
    {%- endfor %}
    1e3 * {{ payback.exact_sum("written_off_variance") }} as written_off_variance,
    1e3 * {{ payback.exact_sum("prepaid_variance") }} as prepaid_variance
from months
left join later using (known_at, step)
where coalesce(step <= last_step, true)
group by known_at, scenario, step
