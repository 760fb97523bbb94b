{#- The `flows_to_default` of open accounts, up to the month `until`. `terms` has the columns of
`int_payback__outlook_terms`, with a row for each account, date, month of the book and scenario. -#}
{% macro open_account_flows(terms, until, kept) -%}
    with

        chances as ({{ payback.open_account_chances(terms, until) }}),

        charged as (
            select
                *,
                case
                    when product = 'instalment'
                    then {{ payback.scheduled_balance("least(paid_before - missed, term_months)") }}
                end as owed_when_last_paid,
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
                paying * coalesce(
                    purchases_for_age, purchases_per_debt * owed + purchases_per_size * size
                ) as usual_purchases
            from chances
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

        amounts as (
            select
                run_id,
                step,
                default_chance,
                closing_chance,
                case when step = 1 then amount else owed end as brought_in,
                balance,
                purchases,
                interest,
                fees,
                commission,
                costs,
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

        surviving as ({{ payback.with_survival("amounts", ["run_id"]) }}),

        open_months as (
            select *, case when state = 'default' then 0 else 1 end as starting_open
            from surviving
            inner join {{ terms }} as terms using (run_id)
        )

        {{ payback.flows_to_default("open_months", ["run_id"] + kept) }}
{%- endmacro %}
