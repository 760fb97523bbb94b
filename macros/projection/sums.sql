{#- A month's cash to the lender, from the columns of the ledger or of the projection. -#}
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


{#- The rates of the value model that an attribute can move. -#}
{% macro value_rates() %}
    {{ return(["default", "closing", "revolving", "transacting", "purchases", "loss", "costs"]) }}
{% endmacro %}


{#- The factor on a loan's chance of early repayment, for the share of its first term that it has run. -#}
{% macro closing_by_term(month_on_book) -%}
    coalesce(
        exp(
            closing_trend * (
                case
                    when {{ month_on_book }} > first_term
                    then 1
                    else ({{ month_on_book }} - 1e0) / first_term
                end
                - 5e-1
            )
        ),
        1
    )
{%- endmacro %}


{#- The most months over which an account is followed or projected. -#}
{% macro longest_term() %} {{ return(600) }} {% endmacro %}


{#- The months for which an open card is projected, and over which its lifetime loss is counted. -#}
{% macro card_life() %} {{ return([payback.setting("horizon_months"), 12] | max) }} {% endmacro %}


{% macro value_population(product) -%}
    case when {{ product }} = 'instalment' then 'value_loans' else 'value_cards' end
{%- endmacro %}


{% macro value_product(population) -%}
    case when {{ population }} = 'value_loans' then 'instalment' else 'revolving' end
{%- endmacro %}


{#- The yearly cost of the money lent, where a setting gives it. -#}
{% macro given_hurdle_rate() %}
    {%- set given = payback.setting("hurdle_rate") -%}
    {{ return(payback.setting("loan_discount_rate") if given is none else given) }}
{% endmacro %}


{#- Half of a 95% interval of a flow, from the columns of `int_payback__book_months` or their sums.
Accounts vary by chance, one by one; the whole book also drifts, all of it together. -#}
{% macro flow_margin(flow) -%}
    {{ payback.z_95() }} * sqrt(
        {%- if flow == "payments" %}
            greatest(prepaid_variance, 0) + power(prepaid_drift, 2) + power(payment_drift, 2)
        {%- else %}greatest(written_off_variance, 0) + power(written_off_drift, 2)
        {%- endif %}
    )
{%- endmacro %}


{#- The share of a defaulted debt that is lost, at a cover. It reads a row of the starts. -#}
{% macro loss_at_cover(cover) -%}
    least(
        loss_factor * least(
            cover_floor
            + cover_slope
            * cover_blur
            * ln(1 + exp(greatest((1 - cover_share * {{ cover }}) / cover_blur, -50))),
            1
        ),
        1
    )
{%- endmacro %}


{#- What a defaulted debt loses, with what the wait for its recoveries costs. -#}
{% macro loss_with_wait(lost="lost", debt="defaulted") -%}
    ({{ lost }} + cost_of_waiting * ({{ debt }} - {{ lost }}))
{%- endmacro %}


{#- The flows that the open book and a plan sum by month. -#}
{% macro book_flows() %}
    {{ return(["opening_balance", "purchases", "payments", "interest", "fees", "written_off", "recovered", "commission", "costs"]) }}
{% endmacro %}


{#- The sums of an open account's projection that give its chance of default and its loss. -#}
{% macro sum_losses(loss) -%}
    {{ payback.money_sum("case when step <= 12 then 1e6 * defaulting end") }}
    / 1e6 as default_probability_12m,
    {{ payback.money_sum("1e6 * defaulting") }} / 1e6 as default_probability,
    {{ payback.money_sum("1e3 * still_open") }} / 1e3 as months_open,
    {{ payback.money_sum("case when step <= 12 then " ~ loss ~ " end") }} as loss_12m,
    {{ payback.money_sum(loss) }} as lifetime_loss
{%- endmacro %}
