-- One row per fitted model and cell of its attributes: the cell's bin, and what that adds to the
-- score and, in a loan model, to the Cox and logistic predictors. A variable of card behaviour has
-- a row for each bin, with bounds in place of a cell, and adds its slope times its value too.
{%- set loan_columns = ["cox_effect", "logistic_effect", "cox_slope", "logistic_slope", "lower_bound", "upper_bound"] %}
with

    printed_bins as {{ payback.fitted(["profit", "card"], "bins", every_date=true) }},

    printed_cells as {{ payback.fitted(["profit", "card"], "cell_bins", every_date=true) }},

    loan_bins as {{ payback.fitted("loan", "bins") }},

    loan_cells as {{ payback.fitted("loan", "cell_bins") }}

select
    cell_id,
    scorecard_id,
    attribute,
    bin_number,
    bin,
    points,
    {%- for column in loan_columns %} cast(null as double) as {{ column }}, {%- endfor %}
    accounts = 0 as is_neutral
from printed_bins
inner join printed_cells using (scorecard_id, attribute, bin_number)
union all
select
    cell_id,
    {{ payback.loan_model_id() }} as scorecard_id,
    variable as attribute,
    bin_number,
    bin,
    points,
    {{ loan_columns | join(", ") }},
    coalesce(is_neutral, false) as is_neutral
from loan_bins
left join loan_cells using (risk, model, variable, bin)
