queries:
  curve: |
    select
        annual_rate,
        take_probability,
        expected_value,
        value_per_offer,
        case when annual_rate = recommended_rate then 'Recommended: ' || as_percent(annual_rate) end as mark
    from rate_curves
    inner join rate_card using (product, risk_band, term_months)
    where concat_ws(' ', product, risk_band, term_months) = $band
    order by annual_rate
charts:
  - &rate {title: Take-up times value for each offer, type: line, query: curve, x: annual_rate, x_format: percent, x_label: Yearly rate, y: value_per_offer, y_format: money, mark: mark}
  - {<<: *rate, title: Share that takes the offer, y: take_probability, y_format: percent}
  - {<<: *rate, title: Value of an offer that is taken, y: expected_value}
