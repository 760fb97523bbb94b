{#- What the policy ranks by, from the column `loss_weight` and these three. -#}
{% macro policy_score(value="expected_value", loss="expected_loss", lent="lent") -%}
    ({{ value }} - loss_weight * ({{ loss }})) / nullif({{ lent }}, 0)
{%- endmacro %}


{#- Whether the rule in the columns `cutoff`, `loss_weight` and `min_value_per_unit` accepts. -#}
{% macro is_accepted() -%}
    coalesce(
        {{ payback.policy_score() }} >= cutoff
        and (min_value_per_unit is null or expected_value >= min_value_per_unit * lent),
        false
    )
{%- endmacro %}


{#- The figures that `policies` and `policy_frontier` share, from `int_payback__policies`. -#}
{% macro policy_figures() -%}
    cutoff,
    loss_weight,
    accounts,
    {{ payback.divide("accounts", "all_accounts") }} as acceptance_rate,
    lent,
    expected_value,
    expected_loss,
    {{ payback.divide("expected_value", "lent") }} as value_per_unit,
    {{ payback.divide("expected_loss", "lent") }} as loss_rate,
    lent - all_lent as lent_change,
    expected_value - all_expected_value as value_change,
    expected_loss - all_expected_loss as loss_change,
    backtest_as_of,
    tested_dates as backtest_dates,
    backtest_lent_share,
    backtest_gain,
    backtest_gain_lower,
    backtest_gain_upper,
    backtest_gain_in_money,
    backtest_gain_in_money_lower,
    backtest_gain_in_money_upper,
    value_on_thin_history
{%- endmacro %}
