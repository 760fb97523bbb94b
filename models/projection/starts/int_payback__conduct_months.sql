-- One row per date, training account and earlier month in which it was open and not in default: its
-- state and conduct, what it did next, and the hazards that were expected of it at opening. Those
-- are 1 where no value model has the account, and a `climate` is the factor that the times put on
-- them. A month counts half as much as one a year later.
{{ config(materialized="view") }}

{%- set in_order = "partition by account_id order by month_index" %}
{%- set what_followed %}
    {%- for name in ["state", "debt", "has_statement", "payments", "interest", "fees", "commission", "costs", "is_holiday", "forborne"] %}
        lead({{ name }}) over ({{ in_order }}) as next_{{ name }},
    {%- endfor %}
    {%- for name, test in [("default", "is_in_default"), ("repaid", "product = 'instalment' and debt = 0")] %}
        min(case when {{ test }} then month_index end) over (
            {{ in_order }} rows between 1 following and 12 following
        ) as {{ name }}_month {{ "," if not loop.last }}
    {%- endfor %}
{%- endset %}
with

    accounts as {{ payback.computed_first() }} (
        select * from {{ ref("int_payback__outlook_accounts") }} where is_training
    ),

    training as (
        select
            ledger.*,
            contracts.product,
            contracts.population,
            contracts.start_month,
            contracts.first_month,
            contracts.last_month,
            contracts.written_off_month,
            contracts.term_months,
            contracts.left_month,
            case when concessions.change is null then 0 else 1 end as forborne,
            holidays.change is not null as is_holiday,
            contracts.credit_limit,
            contracts.instalment
        from {{ ref("int_payback__ledger") }} as ledger
        inner join accounts as contracts on ledger.account_id = contracts.account_id
        left join
            {{ ref("int_payback__loan_changes") }} as concessions
            on ledger.account_id = concessions.account_id
            and ledger.month_index = concessions.month_index
            and concessions.change = 'forborne'
        left join
            {{ ref("int_payback__loan_changes") }} as holidays
            on ledger.account_id = holidays.account_id
            and ledger.month_index = holidays.month_index
            and holidays.change = 'holiday'
    ),

    conduct as ({{ payback.with_conduct("training", what_followed) }}),

    followed as (
        select
            *,
            case
                when month_index >= start_month
                then cast(least(month_index - start_month + 1, 1100) as integer)
            end as age
        from conduct
    ),

    risks as (
        select known_at, account_id, default_multiple, closing_multiple, closing_trend, first_term
        from {{ ref("int_payback__value_terms") }}
        where not is_applicant and unfit_columns is null
    ),

    -- The hazards of the next three months, and the sum of the default hazard up to each age.
    curves as (
        select
            known_at,
            curve as population,
            month_on_book,
            {%- for ahead in [1, 2, 3] %}
                lead(default_hazard, {{ ahead }}) over by_age as default_hazard_{{ ahead }},
            {%- endfor %}
            lead(closing_hazard) over by_age as closing_hazard_1,
            lead(attributes_say, 2) over by_age as soon_say,
            lead(attributes_say, 8) over by_age as later_say,
            cast(
                sum(cast(default_hazard as decimal(18, 12))) over by_age as double
            ) as hazard_so_far
        from {{ ref("int_payback__curves") }}
        where curve in ('value_loans', 'value_cards')
        window by_age as (partition by known_at, curve order by month_on_book)
    ),

    climates as (
        select
            known_at,
            population,
            month_index,
            default_opening,
            closing_opening,
            {%- for name, level, first, last in [("soon", "default", 1, 3), ("later", "default", 4, 12), ("closing", "closing", 1, 1)] %}
                cast(
                    avg(cast(exp({{ level }}_level) as decimal(18, 9))) over (
                        partition by known_at, population
                        order by
                            month_index rows between {{ first }} following and {{ last }} following
                    ) as double
                ) as {{ name }}_level {{ "," if not loop.last }}
            {%- endfor %}
        from {{ ref("int_payback__climates") }}
        where scenario = 'base' and months_ago = 0 and month_index <= date_month
    ),

    known as (
        select
            dates.known_at,
            dates.date_month,
            followed.*,
            power(5e-1, (dates.date_month - 1 - month_index) / 12e0) as weight,
            least(default_month, repaid_month, left_month, last_month, date_month, month_index + 12)
            - month_index as months_followed,
            -- A card may owe nothing for a while. It has closed when its statements stop, too.
            case
                when
                    next_state != 'default'
                    and next_debt = 0
                    and (
                        product = 'instalment'
                        or (month_index + 1 = last_month and last_month < date_month)
                    )
                then 'closed'
                else next_state
            end as outcome
        from followed
        inner join
            {{ ref("int_payback__outlook_dates") }} as dates
            on followed.month_index < dates.date_month
        where
            state != 'default'
            and has_statement
            and next_has_statement
            and month_index < last_month
            and not next_is_holiday
            and coalesce(month_index + 1 < left_month, true)
            and {{ payback.is_open("debt") }}
    )

select
    known.*,
    this_age.known_at is not null as has_curve,
    case
        when default_month = known.month_index + months_followed then months_followed
    end as months_to_default,
    {%- for ahead in [1, 2, 3] %}
        case
            when months_followed >= {{ ahead }}
            then
                coalesce(
                    this_age.default_hazard_{{ ahead }}
                    * power(default_multiple, this_age.soon_say),
                    1
                )
            else 0
        end as expected_{{ ahead }},
    {%- endfor %}
    case
        when months_followed > 3
        then
            coalesce(
                power(default_multiple, this_age.later_say) * (
                    last_age.hazard_so_far
                    - this_age.hazard_so_far
                    - this_age.default_hazard_1
                    - this_age.default_hazard_2
                    - this_age.default_hazard_3
                ),
                months_followed - 3
            )
        else 0
    end as expected_later,
    coalesce(
        this_age.closing_hazard_1 * closing_multiple * {{ payback.closing_by_term("(age + 1)") }}, 1
    ) as expected_closing,
    {%- for name, hazard in {"soon": "default", "later": "default", "closing": "closing"}.items() %}
        coalesce(
            times.{{ name }}_level * exp(- opening.{{ hazard }}_opening), 1
        ) as {{ name }}_climate,
    {%- endfor %}
    -- Clearing a loan's last few instalments is its schedule, and no prepayment.
    product = 'revolving'
    or (
        coalesce(debt > 3 * instalment, true) and coalesce(age < term_months - 2, true)
    ) as can_close_early
from known
left join risks on known.known_at = risks.known_at and known.account_id = risks.account_id
left join
    curves as this_age
    on risks.known_at = this_age.known_at
    and known.population = this_age.population
    and known.age = this_age.month_on_book
left join
    curves as last_age
    on this_age.known_at = last_age.known_at
    and known.population = last_age.population
    and known.age + known.months_followed = last_age.month_on_book
left join
    climates as times
    on this_age.known_at = times.known_at
    and known.population = times.population
    and known.month_index = times.month_index
left join
    climates as opening
    on this_age.known_at = opening.known_at
    and known.population = opening.population
    and known.start_month = opening.month_index
