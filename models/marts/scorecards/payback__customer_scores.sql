-- One row per customer and scorecard in use. A customer with several accounts has its first one's.
with

    scores as (select * from {{ ref("int_payback__scores") }} where is_in_use),

    members as (select * from {{ ref("int_payback__members") }} where is_first_account)

select
    members.customer_id,
    scores.scorecard,
    scores.card_segment as segment,
    scores.score,
    scores.probability,
    scores.predicted_value,
    scores.predicted_month,
    scores.unseen_values,
    members.sample,
    members.account_id
from scores
inner join
    members on scores.population = members.population and scores.account_id = members.account_id
