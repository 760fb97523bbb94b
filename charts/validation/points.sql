select
    words(attribute) as "Attribute",
    bin_name(bin) as "Band",
    as_number(points, 0) as "Points",
    as_number(customers, 0) as "Training customers",
    as_number(mean_target, 3) as "Mean outcome"
from scorecard_points
where scorecard = $scorecard and segment = $segment
order by scorecard_points.attribute, bin_number
