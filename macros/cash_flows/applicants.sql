{#- The `flows_to_default` of accounts from their first month to the month `until`. `terms` has the
columns of `int_payback__value_terms` and a row for each `keys`, so an applicant is valued at another
rate, or with another attribute, by changing its `annual_rate` or its effects. `curves` has those of
`int_payback__value_curves`. The columns in `kept` pass through. -#}
{% macro applicant_flows(terms, curves, keys, until, kept=[]) -%}
    with

        expected as (
            select
                {%- for key in keys %} terms.{{ key }}, {%- endfor %}
                terms.last_month,
                curves.month_on_book as step,
                case
                    when curves.month_on_book <= terms.last_month
                    then least(default_hazard * exp(default_effect), 1)
                    else 0
                end as default_chance,
                closing_hazard * exp(closing_effect) as closing_rate,
                case
                    when product = 'instalment'
                    then {{ payback.loan_balance("curves.month_on_book - 1") }}
                    else {{ payback.card_balance("carried_on") }}
                end as balance,
                case
                    when curves.month_on_book = 1
                    then 0
                    when product = 'instalment'
                    then {{ payback.loan_balance("curves.month_on_book - 2") }}
                    else {{ payback.card_balance("brought_in") }}
                end as owed,
                -- A transactor's bill is paid in full, and bears no interest.
                case
                    when product = 'revolving' and curves.month_on_book > 1
                    then credit_limit * transacting_brought_in * exp(transacting_effect)
                    else 0
                end as interest_free,
                case
                    when product = 'revolving'
                    then credit_limit * purchases_per_limit * exp(purchases_effect)
                    when curves.month_on_book = 1
                    then amount
                    else 0
                end as drawn
            from {{ terms }} as terms
            inner join
                {{ curves }} as curves
                on terms.known_at = curves.known_at
                and terms.population = curves.population
                and curves.month_on_book <= {{ until }}
        ),

        chances as (
            select
                {{ keys | join(", ") }},
                step,
                balance,
                owed,
                interest_free,
                drawn,
                default_chance,
                -- At a card's horizon its balance is taken at par, as if it were paid off.
                case
                    when step >= last_month
                    then 1 - default_chance
                    else least(closing_rate, 1 - default_chance)
                end as closing_chance
            from expected
        ),

        surviving as ({{ payback.with_survival("chances", keys) }}),

        charged as (
            select
                *,
                (owed - interest_free) * annual_rate / 12 * interest_ratio as interest,
                {%- for charge in ["fees", "commission", "costs"] %}
                    case when step = 1 then {{ charge }}_at_opening else {{ charge }}_per_month end
                    + {{ charge }}_per_balance * owed
                    + {{ charge }}_per_purchase * drawn as {{ charge }},
                {%- endfor %}
                exposure_ratio * case
                    when product = 'instalment' and step > 1
                    then
                        {{ payback.scheduled_balance("least(greatest(step - 2 - missed_instalments, 0), term_months)") }}
                    else owed
                end as owed_at_default
            from surviving
            inner join {{ terms }} as terms using ({{ keys | join(", ") }})
        ),

        applicant_months as (
            select
                *,
                use_share as starting_open,
                owed as brought_in,
                -- A card's balance cannot grow by more than is drawn and charged.
                case
                    when product = 'revolving'
                    then greatest(drawn, balance - owed - interest - fees)
                    else drawn
                end as purchases,
                owed_at_default * (1 + accrued_share) as exposure,
                owed_at_default * (accrued_share - unpaid_interest_share) as default_interest
            from charged
        )

    select *, power(1 + monthly_hurdle, 1 - step) as discount
    from
        (
            {{ payback.flows_to_default("applicant_months", keys + kept + ["product", "last_month", "monthly_hurdle"] + payback.workout_terms()) }}
        ) as flows
{%- endmacro %}


{#- Every month of those accounts, with the workouts of their defaults. -#}
{% macro project_applicants(terms, curves, keys=["member_id"]) -%}
    with

        to_default as ({{ payback.applicant_flows(terms, curves, keys, "steps") }}),

        worked_out as (
            {{ payback.with_workouts("to_default", keys, ["product", "last_month", "monthly_hurdle", "discount"]) }}
        )

    select *, {{ payback.value_added("monthly_hurdle") }} as value_added
    from worked_out
{%- endmacro %}


{% macro loan_balance(instalments_paid) -%}
    {{ payback.scheduled_balance("least(" ~ instalments_paid ~ ", term_months)") }}
    * power(1 - overpayment_rate, {{ instalments_paid }})
{%- endmacro %}


{% macro card_balance(moment) -%}
    credit_limit * (
        revolving_{{ moment }} * exp(revolving_effect)
        + transacting_{{ moment }} * exp(transacting_effect)
    )
{%- endmacro %}
