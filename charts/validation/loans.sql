select
    words(risk) as "Risk",
    words(model) as "Model",
    if(sample = 'holdout', 'Later loans', 'Earlier loans') as "Sample",
    as_number(loans, 0) as "Loans",
    as_number(events, 0) as "Events",
    number_within(value, lower_bound, upper_bound, 3) as "Concordance"
from loan_performance
where method = 'cox' and metric = 'concordance'
order by loan_performance.sample, loan_performance.risk, loan_performance.model
