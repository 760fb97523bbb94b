-- Everything that the scorecard fits returned, as (artifact, payload) rows.
{{ config(materialized="view") }}

select artifact, payload
from {{ ref("int_payback__profit_fit") }}
union all
select artifact, payload
from {{ ref("int_payback__card_fit") }}
