variables:
  scenario: {input: text, visible: false}
queries:
  curve: |
    select words(model) as model, monthly_rate::double as rate, expected_profit, accepted_share
    from pricing_curve
    where {{ filter('scenario', scenario) }}
    order by model, monthly_rate
  rates: |
    select
        words(model) as "Model",
        concat_ws(', ', if(is_offered_rate, 'On offer', null), if(is_best, 'Best', null)) as "Rate",
        as_rate(monthly_rate) as "A month",
        as_percent(12 * monthly_rate) as "A year (× 12)",
        as_number(expected_profit, 2) as "Profit per applicant",
        as_percent(accepted_share) as "Accepted",
        as_percent(take_rate) as "Assumed to take it",
        note as "Note"
    from pricing_curve
    where {{ filter('scenario', scenario) }} and (is_best or is_offered_rate)
    order by pricing_curve.model, monthly_rate
rows:
  - cols:
      - &by_rate
        type: line
        query: curve
        title: Expected profit, under the assumed take function
        x: rate
        y: expected_profit
        color: model
        x_label: Interest rate (% a month)
        y_label: Per applicant (book currency)
        height: 350
      - <<: *by_rate
        title: Worth accepting
        y: accepted_share
        y_label: "% of accepted applicants"
        style: {axis_y: {labels: {format: percent_whole}, scale: {continuous: {domain: [0, 1]}}}}
  - type: table
    query: rates
    style: {columns: {Note: {width: 280}, Model: {width: 170}}}
style:
  charts:
    axis_x: {labels: {format: ".2~%"}}
