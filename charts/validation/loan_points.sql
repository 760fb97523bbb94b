select words(variable) as "Attribute", bin_name(bin) as "Band", as_count(points) as "Points", as_count(loans) as "Earlier loans"
from loan_points
where risk = $risk and model = $model
order by variable, bin_number
