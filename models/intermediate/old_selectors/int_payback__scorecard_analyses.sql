-- Never built. A project that `payback init` wrote keeps its own selectors.yml, and older ones
-- reach these marts through this name.
{{ config(materialized="ephemeral") }}

-- depends_on: {{ ref("payback__card_labels") }}
select 1 as unused
