{#- `terms` in each coming month up to `until`, with the account's chances and balances, and the
months for which it has paid. -#}
{% macro open_account_chances(terms, until) -%}
    with

        months_ahead as ({{ payback.whole_numbers("step", 1, payback.longest_term() + 20) }}),

        expected as (
            select
                terms.*,
                months_ahead.step,
                paths.paying,
                paths.paid_before,
                least(paths.paid_before, terms.months_missed) as missed,
                coalesce(
                    {{ payback.usual_balance("brought_in") }}, settled_balance
                ) as usual_before,
                coalesce({{ payback.usual_balance("carried_on") }}, settled_balance) as usual_after,
                purchases_multiple * curves.purchases_per_limit as purchases_for_age,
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
            inner join months_ahead on terms.{{ until }} >= months_ahead.step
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
                {{ payback.balance_after("paid_before", "usual_before") }} as owed,
                {{ payback.balance_after("(paid_before + paying)", "usual_after") }} as balance
            from expected
        ),

        defaults as (
            select
                *,
                case
                    when step <= last_step and (product = 'revolving' or owed > 0)
                    then least(default_hazard * default_factor, 1)
                    else 0
                end as default_chance
            from scheduled
        )

    select
        *,
        -- After its last month a card's balance is taken at par, as if it were paid off.
        case
            when step > last_step or (product = 'instalment' and (step = last_step or balance <= 0))
            then 1 - default_chance
            else least(closing_hazard * prepayment_factor, 1 - default_chance)
        end as closing_chance
    from defaults
{%- endmacro %}


{#- What a performing account owes after so many months of paying. A loan runs down its schedule, and
a card moves toward what is usual: for its age and application, or else for the book. -#}
{% macro balance_after(months, usual) -%}
    case
        when product = 'instalment'
        then {{ payback.scheduled_balance("least(" ~ months ~ ", term_months)") }}
        else greatest({{ usual }} + above_usual * power(balance_per_debt, {{ months }}), 0)
    end
{%- endmacro %}


{#- A card's balance by the value model's `curves`, and null where that model does not know it. -#}
{% macro usual_balance(moment) -%}
    (
        revolving_multiple * curves.revolving_{{ moment }}
        + transacting_multiple * curves.transacting_{{ moment }}
    )
{%- endmacro %}
