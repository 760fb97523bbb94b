{#- The pricing formulas of paper 3. Every argument is a SQL expression, and the terms of the offer
default to the columns of the mart `pricing_terms`. Rates are monthly. -#}
{#- Eq. 9: the chance of staying good for a month, from that of staying good for the whole window. -#}
{% macro monthly_good(good_probability, outcome_months="outcome_months") -%}
    power({{ good_probability }}, {{ payback.divide(1, outcome_months) }})
{%- endmacro %}


{#- Eq. 6 and 10: the months that a purchase stays in the balance. Customers are taken to pay the
same interest at any rate, so the balance that they carry at `book_rate` shrinks as the rate rises. -#}
{% macro months_to_repay(balance, repayments, book_rate, monthly_rate="monthly_rate") -%}
    (
        1
        + {{ payback.divide("(" ~ balance ~ ") * (" ~ book_rate ~ ")", "(" ~ repayments ~ ") * cast(" ~ monthly_rate ~ " as double)") }}
    )
{%- endmacro %}


{#- Eq. 18: the present value of one month's purchases. With no chance of a transactor it is eq. 7. -#}
{% macro expected_profit(
    monthly_good,
    transactor_probability=0,
    monthly_rate="monthly_rate",
    months_to_repay="months_to_repay",
    purchases="purchases",
    transactor_purchases="transactor_purchases",
    commission_rate="commission_rate",
    funding_rate="funding_rate",
    loss_given_default="loss_given_default"
) -%}
    {%- set t, n = "cast(" ~ transactor_probability ~ " as double)", "(" ~ months_to_repay ~ ")" -%}
    (
        {{ t }}
        * ({{ transactor_purchases }})
        * (({{ commission_rate }}) - 1 + 1 / (1 + ({{ funding_rate }})))
        + (1 - {{ t }})
        * ({{ purchases }})
        * (
            ({{ commission_rate }})
            - 1
            {#- In logs and capped, so that a debt which is hardly ever repaid cannot overflow. #}
            + exp(
                least(
                    ({{ n }} - 1) * ln(1 + ({{ monthly_rate }}))
                    - {{ n }} * ln(1 + ({{ funding_rate }})),
                    30
                )
            )
            * (1 - ({{ loss_given_default }}) * (1 - power({{ monthly_good }}, {{ n }})))
        )
    )
{%- endmacro %}


{#- Eq. 10 and 19: the monthly chance of staying good above which a card earns. It is 0 when every
card does and 1 when none does. Profit is a straight line in that chance to the power N, so the
cut-off follows from the profits at 0 and 1. Takes the terms of `expected_profit` by name. -#}
{% macro cutoff(transactor_probability=0, months_to_repay="months_to_repay") -%}
    {%- set worst = payback.expected_profit(0, transactor_probability, months_to_repay=months_to_repay, **kwargs) -%}
    {%- set best = payback.expected_profit(1, transactor_probability, months_to_repay=months_to_repay, **kwargs) -%}
    case
        when {{ best }} <= 0
        then 1
        when {{ worst }} >= 0
        then 0
        else
            power(
                {{ worst }} / ({{ worst }} - {{ best }}), {{ payback.divide(1, months_to_repay) }}
            )
    end
{%- endmacro %}


{#- Eq. 12: the chance that an applicant takes the card. Null if no take function is given. -#}
{% macro take_probability(
    monthly_good,
    monthly_rate="monthly_rate",
    take_intercept="take_intercept",
    take_rate_slope="take_rate_slope",
    take_good_slope="take_good_slope"
) -%}
    {%- set line = "(" ~ take_intercept ~ ") - (" ~ take_rate_slope ~ ") * (" ~ monthly_rate ~ ") - (" ~ take_good_slope ~ ") * (" ~ monthly_good ~ ")" -%}
    case when {{ line }} < 0 then 0 when {{ line }} > 1 then 1 else {{ line }} end
{%- endmacro %}


{#- The prior correction. Each bad card of a sampled book stands for `bad_weight` cards and each
good one for one, so this is how many an applicant stands for. -#}
{% macro prior_weight(good_probability, transactor_probability=0, bad_weight="bad_weight") -%}
    (
        1
        + (({{ bad_weight }}) - 1)
        * (1 - ({{ transactor_probability }}))
        * (1 - ({{ good_probability }}))
    )
{%- endmacro %}


{#- From a scorecard's P(good) to the monthly chance that the formulas take, prior correction made. -#}
{% macro corrected_monthly_good(good_probability, bad_weight="bad_weight", outcome_months="outcome_months") -%}
    {%- set weight = payback.prior_weight(good_probability, 0, bad_weight) -%}
    {{ payback.monthly_good("least(" ~ payback.divide(good_probability, weight) ~ ", 1)", outcome_months) }}
{%- endmacro %}


{#- The same for P(transactor). `good_probability` is that of `revolver_good`. -#}
{% macro corrected_transactor(good_probability, transactor_probability, bad_weight="bad_weight") -%}
    {{ payback.divide(transactor_probability, payback.prior_weight(good_probability, transactor_probability, bad_weight)) }}
{%- endmacro %}
