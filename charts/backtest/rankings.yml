queries:
  rankings: |
    select
        model_name(ranking) as name,
        if(is_free, 'Free', 'Payback’s') as kind,
        gain_in_money,
        gain_in_money_lower,
        gain_in_money_upper
    from backtests
    where as_of = $date and budget_share = $budget
    order by is_free, gain_in_money desc, ranking
charts:
  - title: Earned beyond lending the same money with no model
    type: bars
    query: rankings
    x: name
    x_format: text
    y: gain_in_money
    y_format: money
    low: gain_in_money_lower
    high: gain_in_money_upper
    series: kind
