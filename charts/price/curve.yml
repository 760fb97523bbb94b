variables:
  scenario: {input: text, visible: false}
queries:
  curve: |
    select words(model) as model, monthly_rate::double as rate, expected_profit, accepted_share
    from pricing_curve
    where scenario = {{ scenario }}
    order by model, monthly_rate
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
style:
  charts:
    axis_x: {labels: {format: ".2~%"}}
