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
