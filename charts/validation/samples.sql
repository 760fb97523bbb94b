select
    sample_name(sample) as "Sample",
    as_number(count(*), 0) as "Customers",
    as_number(count_if(outcome = 'profitable'), 0) as "Profitable",
    as_number(count_if(outcome = 'written_off'), 0) as "Written off",
    as_number(count_if(outcome = 'closed'), 0) as "Closed",
    as_number(count_if(outcome = 'open'), 0) as "Open",
    as_number(count_if(outcome = 'never_used'), 0) as "Never used",
    as_number(count_if(outcome = 'history_incomplete'), 0) as "History incomplete",
    as_percent(avg(is_defaulter::integer)) as "Default rate, where known"
from customer_outcomes
group by customer_outcomes.sample
order by customer_outcomes.sample desc
