-- Everything that the scorecard fits returned, as (artifact, payload) rows.
{{ config(materialized="view") }} select artifact, payload from {{ ref("int_payback__profit_fit") }}
