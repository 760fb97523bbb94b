variables:
  scorecard: {input: text, visible: false}
  segment: {input: text, visible: false}
queries:
  points: |
    select
        attribute as "Attribute",
        bin as "Bin",
        as_number(points, 0) as "Points",
        as_number(customers, 0) as "Training customers",
        as_number(mean_target, 3) as "Mean target"
    from scorecard_points
    where {{ filter('scorecard', scorecard) }} and {{ filter('segment', segment) }}
    order by scorecard_points.attribute, bin_number
rows:
  - type: table
    query: points
    style: {row: {height: 18}}
