-- One row per pricing scenario, model and card of the book: its expected profit and decision.
select decisions.*, cards.customer_id
from {{ ref("int_payback__card_decisions") }} as decisions
inner join
    {{ ref("int_payback__populations") }} as cards
    on decisions.account_id = cards.account_id
    and cards.population = 'cards'
