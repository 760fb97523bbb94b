-- One row per analysis of profit against return or of the portfolio, with why it was skipped.
{{ config(materialized="view") }}

{%- set no_history = "no customer has a complete history" %}
{%- set no_control_month = "no customer with a complete history is seen at a control month" %}
{%- set analyses = [
    ("vintages", ref("payback__vintages"), "true", no_history),
    ("covered_spells", ref("payback__covered_spells"), "true", "no customer with a complete history is ever covered"),
    ("calendar_profit", ref("payback__calendar_profit"), "true", "no customer has a statement with a balance or a purchase"),
    ("roll_rates", ref("payback__roll_rates"), "true", "no account has a month with days_past_due and a later month to roll into"),
    ("cohort_tests", ref("payback__cohort_tests"), "reason is null", "there are not two cohorts of customers with a complete history whose results vary"),
    ("rank_agreement", ref("payback__rank_agreement"), "reason is null", "there are not two customers with a complete history whose results differ"),
    ("profit_concentration", ref("payback__profit_concentration"), "true", no_control_month),
    ("marginal_analysis", ref("payback__marginal_analysis"), "true", no_control_month),
    ("marginal_analysis_by_scorecard", ref("payback__marginal_analysis"), "ranking != 'hindsight'", "it needs the profit scorecard and another, with holdout customers seen at a control month"),
    ("default_opportunity_cost", ref("payback__default_opportunity_cost"), "true", "there is no default scorecard with holdout customers seen at a control month"),
] %}

{{ payback.ran_if_rows(analyses) }}
