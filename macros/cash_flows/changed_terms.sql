{#- The rates of the value model that an attribute can move. -#}
{% macro value_rates() %}
    {{ return(["default", "closing", "revolving", "transacting", "purchases"]) }}
{% endmacro %}


{#- The columns of `int_payback__value_terms` that a projection reads, some of them replaced by the
expressions in `changes`. -#}
{% macro changed_terms(changes) -%}
    {#- fmt: off -#}
    {%- set names = [
        "member_id", "known_at", "population", "product", "amount", "term_months", "annual_rate",
        "credit_limit", "monthly_hurdle", "last_month", "steps",
    ] + payback.value_assumptions() -%}
    {#- fmt: on -#}
    {%- for rate in payback.value_rates() -%}
        {%- do names.append(rate ~ "_effect") -%}
    {%- endfor -%}
    {%- for name in names %}
        {{ changes[name] ~ " as " if name in changes }}{{ name }}{{ "," if not loop.last }}
    {%- endfor %}
{%- endmacro %}


{#- The fitted assumptions among those columns. -#}
{% macro value_assumptions() %}
    {#- fmt: off -#}
    {%- set names = [
        "use_share", "missed_instalments", "exposure_ratio", "overpayment_rate", "interest_ratio",
        "accrued_share", "unpaid_interest_share", "write_off_share", "recovery_share",
        "collection_cost_share", "months_to_write_off", "months_to_recovery",
    ] -%}
    {#- fmt: on -#}
    {%- for charge in ["fees", "commission", "costs"] -%}
        {%- for basis in ["at_opening", "per_month", "per_balance", "per_purchase"] -%}
            {%- do names.append(charge ~ "_" ~ basis) -%}
        {%- endfor -%}
    {%- endfor -%}
    {{ return(names) }}
{% endmacro %}
