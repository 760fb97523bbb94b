select
    attribute as "Attribute",
    bin as "Bin",
    as_number(points, 0) as "Points",
    as_number(customers, 0) as "Training customers",
    as_number(mean_target, 3) as "Mean target"
from scorecard_points
where scorecard = $scorecard and segment = $segment
order by scorecard_points.attribute, bin_number
