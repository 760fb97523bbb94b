-- Never built. A project that `payback init` wrote keeps its own selectors.yml, and in older ones
-- the selector `monthly` reaches the funding forecast through this name.
{{ config(materialized="ephemeral") }} select * from {{ ref("payback__funding_forecast") }}
