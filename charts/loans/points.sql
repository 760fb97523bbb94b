select bin_name(bin) as "Band", as_count(points) as "Points"
from loan_points
where risk = $risk and model = 'application' and variable = $variable
order by bin_number
