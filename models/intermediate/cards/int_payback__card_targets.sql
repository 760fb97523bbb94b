-- One row per card scorecard and labelled card that it is judged on, with what it predicts.
{{ config(materialized="view") }}

with labels as (select * from {{ ref("payback__card_labels") }})

select 'card_good' as scorecard, account_id, not is_bad as is_target
from labels
union all
select 'transactor' as scorecard, account_id, is_transactor as is_target
from labels
where is_transactor is not null
union all
select 'revolver_good' as scorecard, account_id, not is_bad as is_target
from labels
where not is_transactor
union all
select 'card_combined' as scorecard, account_id, not is_bad as is_target
from labels
