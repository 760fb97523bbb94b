-- Everything that the scorecard fits returned, as (artifact, payload) rows.
{{ config(materialized="view") }}

select artifact, payload
from {{ payback.fitted("profit") }}
union all
select artifact, payload
from {{ payback.fitted("card") }}
