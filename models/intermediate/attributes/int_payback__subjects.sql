-- One row per population and account or application that its models score.
{{ config(materialized="view") }}

select population, account_id, {{ payback.to_text("null") }} as application_id
from {{ ref("int_payback__populations") }}
union all
select populations.population, applications.account_id, applications.application_id
from {{ ref("int_payback__applications") }} as applications
cross join (select distinct population from {{ ref("int_payback__cells") }}) as populations
