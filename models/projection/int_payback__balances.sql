-- Stage 3 of 5. One row per start and month: what an account that is still open owes, draws and is
-- charged on its own contract, and what it would owe and lose if it defaulted.
{{ config(materialized="view") }}

{%- set undrawn = "undrawn * greatest(1 - greatest(#, 0) / drawing_months, 0)" %}
with

    curves as (
        select
            known_at as curve_date,
            curve as curve_name,
            month_on_book,
            purchases_per_limit,
            revolving_brought_in,
            revolving_carried_on,
            transacting_brought_in,
            transacting_carried_on
        from {{ ref("int_payback__curves") }}
    ),

    months as (
        select
            *,
            paid_before + paying as paid_after,
            -- Nobody knows who will default, so every instalment counts as paid until it does.
            case
                when product = 'instalment'
                then least(greatest(paid_before, 0), missed_instalments)
                else 0
            end as missed,
            {%- for moment in ["brought_in", "carried_on"] %}
                coalesce(
                    revolving_multiple * revolving_{{ moment }}
                    + transacting_multiple * transacting_{{ moment }},
                    settled_balance
                ) as usually_{{ moment }},
            {%- endfor %}
            purchases_multiple * purchases_per_limit as purchases_for_age,
            coalesce(interest_free_multiple * transacting_brought_in, 0) as interest_free
        from {{ ref("int_payback__chances") }} as chances
        inner join {{ ref("int_payback__starts") }} as starts using (start_id)
        left join
            curves
            on starts.known_at = curves.curve_date
            and starts.curve = curves.curve_name
            and least(starts.age + chances.step, 1200) = curves.month_on_book
    ),

    placed as (
        select
            *,
            months_paid + paid_before as opening_age,
            months_paid + paid_after as closing_age,
            months_paid + paid_before - missed as last_paid_age,
            case
                when undrawn > 0 then {{ undrawn | replace("#", "paid_before") }} else 0
            end as undrawn_before,
            case
                when undrawn > 0 then {{ undrawn | replace("#", "paid_after") }} else 0
            end as undrawn_after
        from months
    ),

    -- A loan runs down its schedule, and a card moves toward what is usual for it.
    owing as (
        select
            *,
            case
                when step = 1
                then starting_balance
                when product = 'instalment'
                then
                    greatest({{ payback.scheduled_balance("opening_age") }} - undrawn_before, 0)
                    * power(1 - overpayment_rate, paid_before)
                else
                    greatest(
                        usually_brought_in + above_usual * power(balance_per_debt, paid_before), 0
                    )
            end as owed,
            case
                when product = 'instalment'
                then
                    greatest({{ payback.scheduled_balance("closing_age") }} - undrawn_after, 0)
                    * power(1 - overpayment_rate, paid_after)
                else
                    greatest(
                        usually_carried_on + above_usual * power(balance_per_debt, paid_after), 0
                    )
            end as balance
        from placed
    ),

    drawing as (
        select
            *,
            case
                when product = 'revolving'
                then
                    paying
                    * coalesce(purchases_for_age, settled_purchases + purchases_per_debt * owed)
                when paid_before < 0
                then amount - undrawn
                else undrawn_before - undrawn_after
            end as drawn
        from owing
    ),

    charged as (
        select
            *,
            {%- for charge in ["fees", "commission", "costs"] %}
                (
                    case when step = 1 then {{ charge }}_at_opening else {{ charge }}_per_month end
                    + {{ charge }}_per_balance * owed
                    + {{ charge }}_per_purchase * drawn
                ) {{ "* costs_multiple" if charge == "costs" }} as {{ charge }},
            {%- endfor %}
            paying * (
                ({{ payback.interest_base('owed') }} - interest_free) * interest_rate
                + extra_interest * power(balance_per_debt, greatest(paid_before, 0))
            )
            / 12 as interest
        from drawing
    ),

    -- A card's balance cannot grow by more than is drawn and charged.
    bought as (
        select
            *,
            case
                when product = 'revolving'
                then greatest(drawn, balance - owed - interest - fees)
                else drawn
            end as purchases
        from charged
    ),

    last_paid as (
        select
            *,
            exposure_ratio * case
                when product = 'instalment' and step > 1
                then greatest({{ payback.scheduled_balance("last_paid_age") }} - undrawn_before, 0)
                else
                    owed
                    + case when product = 'revolving' then drawn_at_default * purchases else 0 end
            end as owed_when_last_paid,
            power(1 + arrears_growth, missed) * (1 + accrued_share) as debt_growth
        from bought
    )

select
    start_id,
    step,
    still_open,
    default_chance,
    closing_chance,
    owed,
    purchases,
    interest,
    fees,
    commission,
    costs,
    balance,
    owed_when_last_paid * debt_growth as exposure,
    case
        when collateral is null
        then loss_rate
        else
            {{ payback.loss_at_cover("collateral * price_climate / greatest(owed_when_last_paid * debt_growth, 1e-2)") }}
    end as loss_rate,
    -- What the debt has grown by, less the interest that was counted for the missed months.
    owed_when_last_paid * (
        debt_growth - 1 - unpaid_interest_share - missed * unpaid_interest_per_miss
    ) as default_interest
from last_paid
