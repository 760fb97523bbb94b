-- One row per customer and scorecard in use. A customer with several accounts has its first one's.
{{ payback.mart() }}

with

    scores as (
        select * from {{ ref("int_payback__scores") }} where is_in_use and kind = 'scorecard'
    ),

    members as (select * from {{ ref("int_payback__populations") }} where is_first_account)

select
    members.customer_id,
    scores.scorecard,
    scores.scorecard_segment as segment,
    scores.score,
    scores.probability,
    scores.predicted_value,
    scores.predicted_month,
    scores.unseen_values,
    members.sample,
    members.account_id
from scores
inner join members on scores.member_id = members.member_id
