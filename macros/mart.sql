{#- Makes a model a mart: it stands in the schema that users read, and keeps to the types in its YAML.
Spark counts and ranks in whole numbers of other widths, so there a test compares the types. -#}
{% macro mart(has_fixed_columns=true) %}
    {%- set tags = [] -%}
    {%- for tag, marts in payback.tagged_marts().items() if model.name[9:] in marts.split() -%}
        {%- do tags.append("payback_" ~ tag) -%}
    {%- endfor -%}
    {{- config(schema="payback", tags=tags, contract={"enforced": has_fixed_columns and target.type == "duckdb"}) -}}
{% endmacro %}


{#- The marts that have a tag of selectors.yml by name. dbt_project.yml tags whole folders. -#}
{% macro tagged_marts() %}
    {#- fmt: off -#}
    {{ return({
        "report": "analyses input_problems",
        "core": "customer_months customer_outcomes reconciliation calendar_profit book_history run_settings",
        "monthly": "customer_scores scorecard_points scorecard_rules scorecard_performance card_labels
            loan_scores loan_models loan_groups loan_card_components survival_tables funding_forecast
            pricing_assumptions pricing_terms pricing_curve
            application_offers rate_card rate_curves
            account_summary portfolio portfolio_vintages portfolio_roll_rates",
        "time_to_profit": "acceptance_curves attribute_selection baseline_comparison card_labels
            customer_scores funding_plan percentile_errors segment_comparison swap_sets
            scorecard_bins scorecard_calibration scorecard_coefficients scorecard_models
            scorecard_performance scorecard_points scorecard_rules time_to_profit_curves",
        "profit_and_return": "attribute_selection card_labels vintages roll_rates covered_spells",
        "cards": "customer_scores scorecard_points scorecard_rules scorecard_performance",
        "forecast": "funding_forecast",
        "steering": "run_settings",
        "refit": "scorecard_bins scorecard_points scorecard_rules scorecard_performance
            scorecard_calibration scorecard_comparison scorecard_swaps",
    }) }}
{#- fmt: on -#}
{% endmacro %}
