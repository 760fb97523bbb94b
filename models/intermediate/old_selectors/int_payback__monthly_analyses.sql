-- Never built. A project that `payback init` wrote keeps its own selectors.yml, and older ones
-- reach these marts through this name.
{{ config(materialized="ephemeral") }}

-- depends_on: {{ ref("payback__funding_forecast") }}
-- depends_on: {{ ref("payback__card_labels") }}
-- depends_on: {{ ref("payback__pricing_assumptions") }}
-- depends_on: {{ ref("payback__pricing_terms") }}
-- depends_on: {{ ref("payback__pricing_curve") }}
-- depends_on: {{ ref("payback__loan_models") }}
-- depends_on: {{ ref("payback__loan_card_components") }}
select 1 as unused
