queries:
  curve: |
    select
        monthly_rate,
        expected_profit,
        take_rate,
        accepted_share,
        case
            when is_best then 'Best: ' || as_rate(monthly_rate)
            when is_offered_rate then 'On offer: ' || as_rate(monthly_rate)
        end as mark
    from pricing_curve
    where scenario = $scenario and model = $model
    qualify expected_profit is not null or count(expected_profit) over () = 0
    order by monthly_rate
charts:
  - &rate {title: Expected profit for each applicant, type: line, query: curve, x: monthly_rate, x_format: rate, x_label: Monthly rate, y: expected_profit, y_format: money, mark: mark}
  - {<<: *rate, title: Share that takes the card, y: take_rate, y_format: percent}
  - {<<: *rate, title: Share of today’s cards that earn, y: accepted_share, y_format: percent}
