{#- The projection of accounts from their first month. `terms` has the columns of
`int_payback__value_terms` and a row for each `keys`, so an applicant is valued at another rate, or
with another attribute, by changing its `annual_rate` or its effects. `curves` has those of
`int_payback__value_curves`. -#}
{% macro project_applicants(terms, curves, keys=["member_id"]) -%}
    with

        expected as (
            select
                terms.*,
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
                and curves.month_on_book <= terms.steps
        ),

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
            from expected
        ),

        applicant_months as (
            select
                *,
                use_share as starting_open,
                0 as starting_balance,
                0 as starting_default,
                -- At a card's horizon its balance is taken at par, as if it were paid off.
                case
                    when step >= last_month
                    then 1 - default_chance
                    else least(closing_rate, 1 - default_chance)
                end as closing_chance,
                -- A card's balance cannot grow by more than is drawn and charged.
                case
                    when product = 'revolving'
                    then greatest(drawn, balance - owed - interest - fees)
                    else drawn
                end as purchases,
                owed_at_default * (1 + accrued_share) as exposure,
                owed_at_default * (accrued_share - unpaid_interest_share) as default_interest
            from charged
        ),

        flows as (
            {{ payback.project_cash_flows("applicant_months", keys, ["product", "last_month", "monthly_hurdle"]) }}
        )

    select
        *,
        {{ payback.value_added("monthly_hurdle") }} as value_added,
        power(1 + monthly_hurdle, 1 - step) as discount
    from flows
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


{#- The sums of `project_applicants`, a row for each `keys`. -#}
{% macro sum_values(projection, keys=["member_id"]) -%}
    {%- set key = keys | join(", ") -%}
    with

        -- What a card still owes at its horizon counts as lent, and not as cash that came back.
        unsettled as (
            select
                *,
                case
                    when product = 'revolving' and step >= last_month then prepaid else 0
                end as at_par
            from {{ projection }}
        ),

        running as (
            select
                *,
                sum(({{ payback.net_cash() }} - at_par) * discount) over (
                    partition by {{ key }}
                    order by step
                    rows between unbounded preceding and current row
                ) as cash_so_far
            from unsettled
        )

    select
        {{ key }},
        case
            when min(product) = 'instalment'
            then max(purchases)
            else
                {{ payback.exact_sum("case when step <= last_month then closing_balance + at_par end") }}
                / min(last_month)
        end as lent,
        {{ payback.exact_sum("value_added * discount") }} as expected_value,
        least({{ payback.exact_sum("1000 * defaulting") }} / 1000, 1) as default_probability,
        {{ payback.exact_sum("(written_off - recovered) * discount") }} as expected_loss,
        {{ payback.exact_sum("still_open * discount") }} as discounted_months_open,
        min(
            case
                when cash_so_far >= 0 and (product = 'instalment' or step <= last_month) then step
            end
        ) as payback_month
    from running
    group by {{ key }}
{%- endmacro %}
