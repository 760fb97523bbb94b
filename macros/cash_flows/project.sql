{#- The cash-flow engine: a query with a row for each `keys` and coming month, in which

    closing_balance = opening_balance + purchases + interest + fees - payments - written_off

`months` is a relation with a row for each `keys` and `step`, from 1 to `steps`. Its figures are
those of one account that is open and performing as the month begins:

    default_chance, closing_chance     that it defaults in the month, and that it is paid off
    balance                            what it owes at the month's end, if it does neither
    purchases, commission, costs       whatever happens to it
    interest, fees                     unless it defaults
    exposure, default_interest         its debt and the month's interest, if it defaults

and these are the same in each of its months:

    starting_open                          1, or the chance that the account starts at all
    starting_balance                       what each owes before step 1
    starting_default                       a debt that is already in default
    write_off_share, collection_cost_share of a defaulted debt; the part not written off is paid
    recovery_share                         of a write-off
    months_to_write_off, months_to_recovery    mean waits: 0, or at least a quarter

So an applicant starts from nothing, an open account from what it owes, and a scenario is a factor
on the chances and shares. The columns in `kept` pass through. The SQL is standard, with windows
and no recursion, so that it also runs outside the warehouse. -#}
{% macro project_cash_flows(months, keys, kept=[]) -%}
    {%- set in_order = "partition by " ~ keys | join(", ") ~ " order by step" -%}
    {%- set so_far = in_order ~ " rows between unbounded preceding and current row" -%}
    with

        survival as (
            select
                *,
                starting_open * exp(
                    greatest(
                        coalesce(
                            sum(ln(greatest(1 - default_chance - closing_chance, 1e-100))) over (
                                {{ in_order }} rows between unbounded preceding and 1 preceding
                            ),
                            0
                        ),
                        -100
                    )
                ) as still_open,
                coalesce(lag(balance) over ({{ in_order }}), starting_balance) as brought_in
            from {{ months }}
        ),

        defaults as (
            select
                *,
                still_open * default_chance as defaulting,
                still_open * (1 - default_chance) as performing,
                still_open * default_chance * exposure as defaulted,
                case when step = 1 then starting_default else 0 end as old_default
            from survival
        ),

        debts as (
            select
                *,
                {{ payback.still_waiting("defaulted + old_default", "months_to_write_off", so_far) }}
                as in_default
            from defaults
        ),

        workouts as (
            select *, in_default * {{ payback.monthly_share("months_to_write_off") }} as settled
            from debts
        )

    select
        {{ (keys + kept) | join(", ") }},
        step,
        still_open,
        defaulting,
        still_open * closing_chance as closing,
        defaulted,
        still_open * closing_chance * balance as prepaid,
        still_open * brought_in + in_default - defaulted as opening_balance,
        still_open * purchases as purchases,
        performing * interest + defaulting * default_interest as interest,
        performing * fees as fees,
        performing * (brought_in + purchases + interest + fees - balance)
        + still_open * closing_chance * balance
        -- A defaulter's debt takes back the payments that its last months were expected to bring.
        + defaulting * (brought_in + purchases + default_interest - exposure)
        + settled * (1 - write_off_share) as payments,
        settled * write_off_share as written_off,
        (performing - still_open * closing_chance) * balance
        + in_default
        - settled as closing_balance,
        {{ payback.still_waiting("settled * write_off_share * recovery_share", "months_to_recovery", so_far) }}
        * {{ payback.monthly_share("months_to_recovery") }} as recovered,
        still_open * commission as commission,
        still_open * costs + settled * collection_cost_share as costs
    from workouts
{%- endmacro %}


{#- The share of what is waiting that is dealt with in a month, for a mean wait. The projection's
last month deals with all that is left, so that nothing is lost. -#}
{% macro monthly_share(wait) -%}
    case when step = steps then 1 else 1 / (1e0 + {{ wait }}) end
{%- endmacro %}


{#- What has come in, this month included, and is still waiting. With q the share that stays each
month, that is the sum of inflow(s) × q^(t - s). Counting from the middle month keeps the powers
within a double's range for 800 months. -#}
{% macro still_waiting(inflow, wait, so_far) -%}
    {%- set stays = "case when " ~ wait ~ " > 0 then " ~ wait ~ " / (1e0 + " ~ wait ~ ") else 1 end" -%}
    case
        when {{ wait }} > 0
        then
            sum(({{ inflow }}) * power({{ stays }}, steps / 2e0 - step)) over ({{ so_far }})
            * power({{ stays }}, step - steps / 2e0)
        else {{ inflow }}
    end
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
