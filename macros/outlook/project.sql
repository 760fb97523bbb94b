{#- The projection of open accounts, on the one engine. `terms` has the columns of
`int_payback__outlook_terms`, with a row for each account, date, month of the book and scenario. -#}
{% macro project_open_accounts(terms, kept=[]) -%}
    with

        months_ahead as ({{ payback.whole_numbers("step", 1, payback.longest_term() + 20) }}),

        expected as (
            select
                terms.*,
                months_ahead.step,
                paths.paying,
                paths.paid_before,
                least(paths.paid_before, terms.months_missed) as missed,
                case when terms.is_as_opened then 0 else paths.late_default end + case
                    when terms.is_as_opened
                    then 1
                    -- Beyond a year, what conduct says fades by half each year.
                    else
                        paths.new_default * exp(
                            case
                                when months_ahead.step <= 3
                                then soon_effect
                                else
                                    later_effect
                                    * power(5e-1, greatest(months_ahead.step - 12, 0) / 12e0)
                            end
                        )
                end
                * coalesce(
                    curves.default_hazard * default_multiple, usual_default_hazard
                ) as default_hazard,
                paths.late_closing
                + paths.up_to_date
                * closing_level
                * coalesce(
                    curves.closing_hazard * closing_multiple, usual_closing_hazard
                ) as closing_hazard
            from {{ terms }} as terms
            inner join months_ahead on terms.steps >= months_ahead.step
            inner join
                {{ ref("int_payback__outlook_paths") }} as paths
                on terms.path_id = paths.path_id
                and months_ahead.step = paths.step
            left join
                {{ ref("int_payback__opening_curves") }} as curves
                on terms.known_at = curves.known_at
                and terms.population = curves.population
                and least(terms.age + months_ahead.step, 1200) = curves.month_on_book
        ),

        scheduled as (
            select
                *,
                {{ payback.balance_after("paid_before") }} as owed,
                {{ payback.balance_after("(paid_before + paying)") }} as balance,
                case
                    when product = 'instalment'
                    then {{ payback.scheduled_balance("least(paid_before - missed, term_months)") }}
                end as owed_when_last_paid
            from expected
        ),

        charged as (
            select
                *,
                case
                    when step <= last_step and (product = 'revolving' or owed > 0)
                    then least(default_hazard * default_factor, 1)
                    else 0
                end as default_chance,
                -- A card's present debt earns what it has earned lately, and new debt the book's
                -- yield.
                paying * case
                    when product = 'instalment'
                    then owed * annual_rate
                    else
                        owed * usual_rate
                        + amount * power(balance_per_debt, paid_before) * (own_yield - usual_rate)
                end
                / 12 as interest,
                {%- for charge in ["fees", "commission", "costs"] %}
                    {{ charge }}_per_debt * owed + {{ charge }}_per_size * size as {{ charge }},
                {%- endfor %}
                paying * (purchases_per_debt * owed + purchases_per_size * size) as usual_purchases
            from scheduled
        ),

        drawn as (
            select
                *,
                -- A card's balance cannot grow by more than is drawn and charged.
                case
                    when product = 'revolving'
                    then greatest(usual_purchases, balance - owed - interest - fees)
                    else 0
                end as purchases
            from charged
        ),

        open_months as (
            select
                *,
                case when state = 'default' then 0 else 1 end as starting_open,
                amount as starting_balance,
                case when state = 'default' then amount else 0 end as starting_default,
                -- After its last month a card's balance is taken at par, as if it were paid off.
                case
                    when
                        step > last_step
                        or (product = 'instalment' and (step = last_step or balance <= 0))
                    then 1 - default_chance
                    else least(closing_hazard * prepayment_factor, 1 - default_chance)
                end as closing_chance,
                coalesce(owed_when_last_paid * power(1 + arrears_growth, missed), owed + purchases)
                * (1 + accrued_share) as exposure,
                coalesce(
                    owed_when_last_paid * (
                        power(1 + arrears_growth, missed) * (1 + accrued_share)
                        - 1
                        - missed * annual_rate / 12
                    ),
                    (owed + purchases) * accrued_share
                ) as default_interest
            from drawn
        ),

        flows as ({{ payback.project_cash_flows("open_months", ["run_id"], kept) }})

    select *
    from flows
{%- endmacro %}


{#- What a performing account owes after so many months of paying. A loan runs down its schedule, and
a card moves toward the balance at which its drawings and payments cancel. -#}
{% macro balance_after(months) -%}
    case
        when product = 'instalment'
        then {{ payback.scheduled_balance("least(" ~ months ~ ", term_months)") }}
        else settled_balance + (amount - settled_balance) * power(balance_per_debt, {{ months }})
    end
{%- endmacro %}


{#- The sums of an account's projection that give its chance of default and its loss. -#}
{% macro sum_losses() -%}
    {%- set loss = "defaulted * loss_rate * power(1 + annual_rate / 12, - step)" -%}
    {{ payback.money_sum("case when step <= 12 then 1e6 * defaulting end") }}
    / 1e6 as default_probability_12m,
    {{ payback.money_sum("1e6 * defaulting") }} / 1e6 as default_probability,
    {{ payback.money_sum("case when step <= 12 then " ~ loss ~ " end") }} as loss_12m,
    {{ payback.money_sum(loss) }} as lifetime_loss
{%- endmacro %}


{#- Half of a 95% interval, from the columns of `int_payback__book_months` or from their sums.
Accounts vary by chance, one by one; the whole book also drifts, all of it together. -#}
{% macro payments_margin() -%}
    {{ payback.z_95() }}
    * sqrt(greatest(prepaid_variance, 0) + power(prepaid_drift, 2) + power(payment_drift, 2))
{%- endmacro %}


{% macro written_off_margin() -%}
    {{ payback.z_95() }} * sqrt(greatest(written_off_variance, 0) + power(written_off_drift, 2))
{%- endmacro %}
