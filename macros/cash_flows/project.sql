{#- The cash-flow engine, in three stages: `with_survival`, `flows_to_default` and `with_workouts`.
Each is a query with a row for each `keys` and coming month, `step`, from 1. The SQL is standard,
with windows and no recursion, so that it also runs outside the warehouse.

An applicant starts from nothing, an open account from what it owes, and a scenario is a factor on
the chances and shares.

`chances` has the `default_chance` and the `closing_chance` of an account that is open and
performing as the month begins. This stage adds `survival`, the chance that it gets so far. A window
sorts every column that it is given, so join an account's terms after it. -#}
{% macro with_survival(chances, keys) -%}
    select
        *,
        exp(
            greatest(
                coalesce(
                    sum(ln(greatest(1 - default_chance - closing_chance, 1e-100))) over (
                        {{ payback.months_so_far(keys, "1 preceding") }}
                    ),
                    0
                ),
                -100
            )
        ) as survival
    from {{ chances }}
{%- endmacro %}


{#- The expected flows up to default, at which a debt leaves the balance:

    closing_balance = opening_balance + purchases + interest + fees - payments - defaulted

`months` has the columns of `with_survival`, and these figures of an account that gets so far:

    starting_open                      1, or the chance that it starts at all
    brought_in                         what it owes as the month begins
    balance                            and at its end, unless it defaults or is paid off
    purchases, commission, costs       whatever happens to it
    interest, fees                     unless it defaults
    exposure, default_interest         its debt and the month's interest, if it defaults

The columns in `kept` pass through. -#}
{% macro flows_to_default(months, kept) -%}
    select
        {{ kept | join(", ") }},
        step,
        still_open,
        defaulting,
        still_open * closing_chance as closing,
        defaulting * exposure as defaulted,
        still_open * closing_chance * balance as prepaid,
        still_open * brought_in as opening_balance,
        still_open * purchases as purchases,
        performing * interest + defaulting * default_interest as interest,
        performing * fees as fees,
        performing * (brought_in + purchases + interest + fees - balance)
        + still_open * closing_chance * balance
        -- A defaulter's debt takes back the payments that its last months were expected to bring.
        + defaulting * (brought_in + purchases + default_interest - exposure) as payments,
        0 as written_off,
        (performing - still_open * closing_chance) * balance as closing_balance,
        0 as recovered,
        still_open * commission as commission,
        still_open * costs as costs
    from
        (
            select
                *,
                starting_open * survival as still_open,
                starting_open * survival * default_chance as defaulting,
                starting_open * survival * (1 - default_chance) as performing
            from {{ months }}
        ) as weighted
{%- endmacro %}


{#- The window of an account's months, from its first. -#}
{% macro months_so_far(keys, until="current row") -%}
    partition by {{ keys | join(", ") }}
    order by step
    rows between unbounded preceding and {{ until }}
{%- endmacro %}


{#- A month's cash to the lender, from the columns of the ledger or of a projection. -#}
{% macro net_cash() -%} (payments + recovered + commission - costs - purchases) {%- endmacro %}


{#- What a month adds to an account's value, before it is discounted. -#}
{% macro value_added(monthly_hurdle) -%}
    (
        interest
        + fees
        + commission
        - costs
        - written_off
        + recovered
        - {{ monthly_hurdle }} * opening_balance
    )
{%- endmacro %}
