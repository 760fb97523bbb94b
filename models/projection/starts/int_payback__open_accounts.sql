-- One row per open account and date with an outlook model: its schedule, and what its application
-- and its conduct say of its risk.
{%- set traits = payback.conduct_traits() %}
with

    effects as {{ payback.fitted("outlook", "effects", every_date=true) }},

    risks as (
        select
            known_at,
            account_id,
            closing_trend,
            first_term,
            collateral
            {%- for rate in payback.value_rates() %}, {{ rate }}_multiple {%- endfor %}
        from {{ ref("int_payback__value_terms") }}
        where not is_applicant and unfit_columns is null
    ),

    -- A total that left out a product, or saw no default, would be too low. So a date has no
    -- outlook unless the statements can show defaults, and there is a model for 99% of what is
    -- owed.
    covered as (
        select positions.known_at
        from {{ ref("int_payback__positions") }} as positions
        inner join {{ ref("int_payback__visibility") }} as seen on seen.shows_defaults
        left join
            {{ ref("int_payback__outlook_models") }} as models
            on positions.known_at = models.known_at
            and positions.population = models.population
        where positions.months_ago = 0
        group by positions.known_at
        having sum(case when models.known_at is null then debt else 0 end) <= 0.01 * sum(debt)
    ),

    in_default as (
        select
            position_id,
            known_at,
            population,
            date_month
            - coalesce(max(case when not is_in_default then month_index end), min(month_index) - 1)
            - 1 as months_in_default
        from {{ ref("int_payback__positions") }} as positions
        inner join
            {{ ref("int_payback__ledger") }} as ledger
            on positions.account_id = ledger.account_id
            and month_index <= date_month
        where state = 'default'
        group by position_id, known_at, population, date_month
    ),

    -- The longest wait that the book has seen stands for any longer one.
    waited as (
        select position_id, max_by(loss_multiple, waits.months_in_default) as loss_multiple
        from in_default
        inner join
            {{ payback.fitted("value", "waits", every_date=true) }} as waits
            on in_default.known_at = waits.known_at
            and in_default.population = waits.population
            and in_default.months_in_default >= waits.months_in_default
        group by position_id
    ),

    placed as (
        select
            models.known_at,
            models.population,
            {%- for name in ["position_id", "months_ago", "account_id", "product", "state", "size"] %}
                positions.{{ name }},
            {%- endfor %}
            models.balance_per_debt,
            models.balance_per_size,
            positions.debt,
            positions.age,
            risks.default_multiple,
            risks.closing_multiple,
            risks.closing_trend,
            risks.first_term,
            coalesce(risks.loss_multiple, 1) as loss_multiple,
            risks.collateral,
            coalesce(rates.rate_above_quoted, 0) as rate_above_quoted,
            coalesce(waited.loss_multiple, 1) as waited_multiple,
            positions.date_month - positions.age + 1 as opening_month,
            {%- for name in ["revolving_multiple", "transacting_multiple", "purchases_multiple"] %}
                risks.{{ name }} * case when positions.is_dormant then 0 else 1 end as {{ name }},
            {%- endfor %}
            case
                when (positions.age = 0 or positions.is_dormant) and risks.account_id is not null
                then 0
                else
                    risks.revolving_multiple * curves.revolving_carried_on
                    + risks.transacting_multiple * curves.transacting_carried_on
            end as usual_today,
            coalesce(loans.annual_rate, positions.annual_rate, models.usual_rate) as annual_rate,
            coalesce(loans.amount, positions.debt) as amount,
            coalesce(loans.undrawn, 0) as undrawn,
            coalesce(loans.months_paid, 0) as months_paid,
            loans.term_months,
            {%- for name, plain in payback.plain_contract().items() %}
                coalesce(loans.{{ name }}, {{ plain }}) as {{ name }},
            {%- endfor %}
            -- A yield on a trifling balance can be anything.
            least(greatest(coalesce(own_yield, usual_rate), 0), 2 * usual_rate + 0.25) as own_yield,
            {%- for when in ["soon", "later"] %}
                levels.{{ when }}
                {%- for trait in traits %} + coalesce(by_{{ trait }}.{{ when }}, 0) {%- endfor %}
                -- A late account that comes back may do so on new terms.
                + case
                    when positions.state != 'current' and positions.forborne = 0
                    then models.reset_share * coalesce(if_forborne.{{ when }}, 0)
                    else 0
                end as {{ when }}_effect {{ "," if not loop.last }}
            {%- endfor %}
        from {{ ref("int_payback__positions") }} as positions
        inner join
            {{ ref("int_payback__outlook_models") }} as models
            on positions.known_at = models.known_at
            and positions.population = models.population
        inner join covered on positions.known_at = covered.known_at
        inner join
            effects as levels
            on positions.known_at = levels.known_at
            and positions.population = levels.population
            and levels.trait = 'level'
        {%- for trait in traits %}
            left join
                effects as by_{{ trait }}
                on positions.known_at = by_{{ trait }}.known_at
                and positions.population = by_{{ trait }}.population
                and by_{{ trait }}.trait = '{{ trait }}'
                and positions.{{ trait }} = by_{{ trait }}.band
        {%- endfor %}
        left join
            effects as if_forborne
            on positions.known_at = if_forborne.known_at
            and positions.population = if_forborne.population
            and if_forborne.trait = 'forborne'
        left join
            {{ ref("int_payback__open_loans") }} as loans
            on positions.position_id = loans.position_id
        left join
            {{ ref("int_payback__effective_rates") }} as rates
            on positions.account_id = rates.account_id
        left join waited on positions.position_id = waited.position_id
        left join
            risks
            on positions.known_at = risks.known_at
            and positions.account_id = risks.account_id
            and positions.age is not null
        left join
            {{ ref("int_payback__curves") }} as curves
            on risks.known_at = curves.known_at
            and positions.population = curves.curve
            and least(positions.age, 1200) = curves.month_on_book
    ),

    scheduled as (
        select
            *,
            term_months - months_paid as months_left,
            balance_per_size * size / (1 - balance_per_debt) as settled_balance
        from placed
    )

select
    position_id,
    known_at,
    months_ago,
    population,
    product,
    state,
    size,
    debt,
    age,
    default_multiple,
    closing_multiple,
    closing_trend,
    first_term,
    loss_multiple,
    waited_multiple,
    collateral,
    annual_rate + rate_above_quoted as effective_rate,
    opening_month,
    annual_rate,
    own_yield,
    soon_effect,
    later_effect,
    settled_balance,
    debt - coalesce(usual_today, settled_balance) as above_usual,
    revolving_multiple,
    transacting_multiple,
    purchases_multiple,
    amount,
    undrawn,
    months_paid,
    term_months,
    {{ payback.contract_columns() }},
    cast(
        case
            when state = 'default'
            then 1
            when product = 'revolving'
            then {{ payback.card_life() }}
            when state = 'current'
            then greatest(ceil(months_left - 0.05), 1)
            else ceil(months_left) + 6
        end as integer
    ) as last_step
from scheduled
