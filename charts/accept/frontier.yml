queries:
  budgets: |
    select
        budget_share,
        unnest(['The best rule', 'Today’s policy, cut back evenly']) as policy,
        unnest([frontier.expected_value, budget_share * today.expected_value]) as expected_value,
        unnest([frontier.loss_rate, today.loss_rate]) as loss_rate
    from policy_frontier as frontier, (select * from policies where policy = 'today') as today
    order by budget_share, policy
charts:
  - &budget
    title: Expected value of a year’s lending
    type: line
    query: budgets
    x: budget_share
    x_format: percent
    x_label: Budget, as a share of today’s lending
    y: expected_value
    y_format: money
    series: policy
    dashed: ["Today’s policy, cut back evenly"]
  - {<<: *budget, title: Expected loss as a share of the money lent, y: loss_rate, y_format: percent}
