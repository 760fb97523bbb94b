{#- What accounts are worth over their months up to `until`, a row for each `keys`. These are the
sums of `project_applicants`. The waits of a workout are geometric, so each month's defaults are
valued in closed form, and no month after `last_month` is projected. -#}
{% macro sum_values(terms, curves, keys=["member_id"], until="steps") -%}
    {%- set key, kept, lost = keys | join(", "), payback.kept_share(), "- write_off_share" -%}
    {%- set amounts = {
        "lent": "lent",
        "earned": payback.value_added("monthly_hurdle") ~ " * discount",
        "defaulted": "defaulted * discount",
        "defaults_per_thousand": "1000 * defaulting",
        "unsettled": "unsettled",
        "unrecovered": "unrecovered",
        "discounted_months_open": "still_open * discount",
    } -%}
    with

        to_default as (
            {{ payback.applicant_flows(terms, curves, keys, "least(last_month, " ~ until ~ ")", [until] if until != "steps" else []) }}
        ),

        aged as (
            select
                *,
                defaulted
                * {{ payback.share_left("months_to_write_off", until ~ " - step") }} as in_default,
                {{ payback.for_recovery("defaulted") }}
                * {{ payback.share_left(payback.recovery_wait(), until ~ " - step") }}
                as in_recovery,
                -- A card's default counts as lent for the months that it waits within the horizon.
                case
                    when product = 'revolving'
                    then
                        closing_balance
                        + {{ payback.at_par() }}
                        + defaulted
                        * months_to_write_off
                        * (
                            1
                            - {{ payback.share_left("months_to_write_off", "last_month + 1 - step") }}
                        )
                end as lent
            from to_default
        ),

        waiting as (select *, {{ payback.left_waiting(until) }} from aged),

        sums as (
            select
                {{ key }},
                {%- for name, amount in amounts.items() %}
                    {{ payback.exact_sum(amount) }} as {{ name }}{{ "," if not loop.last }}
                {%- endfor %}
            from waiting
            group by {{ key }}
        ),

        accounts as (
            select *, power(1 + monthly_hurdle, 1 - {{ until }}) as last_discount
            from sums
            inner join {{ terms }} as terms using ({{ key }})
        )

    select
        {{ key }},
        case when product = 'revolving' then lent / last_month else amount * use_share end as lent,
        earned
        - defaulted * (1 - {{ payback.debt_worth(kept) }})
        - last_discount
        * (
            {{ payback.worth_to_come(kept, until) }}
            - case when {{ until }} < steps then unsettled else 0 end
        ) as expected_value,
        least(defaults_per_thousand / 1000, 1) as default_probability,
        last_discount * {{ payback.worth_to_come(lost, until) }}
        - defaulted * {{ payback.debt_worth(lost) }} as expected_loss,
        discounted_months_open
    from accounts
{%- endmacro %}


{#- The first month by which an account's discounted cash has paid it back, a row for each `keys` that
gets there. A card has until its `last_month`, and a loan all its `steps`. -#}
{% macro payback_months(terms, curves, keys=["member_id"]) -%}
    {%- set key, kept = keys | join(", "), payback.kept_share() -%}
    with

        to_default as (
            {{ payback.applicant_flows(terms, curves, keys, "case when product = 'instalment' then steps else last_month end") }}
        ),

        earned as (
            select
                *,
                discount * (
                    {{ payback.net_cash() }}
                    - {{ payback.at_par() }}
                    + defaulted * {{ payback.debt_worth(kept) }}
                ) as worth
            from to_default
        ),

        running as (
            select
                *,
                sum(worth) over ({{ payback.months_so_far(keys) }}) as worth_so_far,
                {{ payback.waiting_debts("defaulted", keys) }}
            from earned
        ),

        waiting as (select *, {{ payback.left_waiting("step") }} from running)

    select {{ key }}, min(step) as payback_month
    from waiting
    where worth_so_far >= discount * {{ payback.worth_to_come(kept, "step") }}
    group by {{ key }}
{%- endmacro %}


{#- What a card still owes at its horizon counts as lent, and not as cash that came back. -#}
{% macro at_par() -%}
    case when product = 'revolving' and step >= last_month then prepaid else 0 end
{%- endmacro %}
