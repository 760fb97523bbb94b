select
    variable as "Variable",
    bin as "Bin",
    as_number(points, 0) as "Points",
    as_number(loans, 0) as "Earlier loans"
from loan_points
where risk = $risk and model = 'application'
order by loan_points.variable, bin_number
