-- One row per fitted model, attribute and bin: what it adds to the score and, in a loan model, to
-- the Cox and logistic predictors. A variable of card behaviour has bounds in place of cells, and
-- adds its slope times its value too.
{%- set loan_columns = ["cox_effect", "logistic_effect", "cox_slope", "logistic_slope", "lower_bound", "upper_bound"] %}

select
    scorecard_id,
    attribute,
    bin_number,
    bin,
    points,
    accounts,
    {%- for column in loan_columns %} cast(null as double) as {{ column }}, {%- endfor %}
    accounts = 0 as is_neutral
from {{ payback.fitted(["profit", "card"], "bins", every_date=true) }} as printed
union all
select
    {{ payback.loan_model_id() }} as scorecard_id,
    variable as attribute,
    bin_number,
    bin,
    points,
    loans as accounts,
    {{ loan_columns | join(", ") }},
    coalesce(is_neutral, false) as is_neutral
from {{ payback.fitted("loan", "bins") }} as loan_bins
