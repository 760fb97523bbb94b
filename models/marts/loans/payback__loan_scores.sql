-- One row per loan of the book, risk and model that can score it.
select scores.*
from {{ ref("int_payback__loan_scores") }} as scores
inner join {{ ref("int_payback__loans") }} as loans on scores.account_id = loans.account_id
