queries:
  by_rate: |
    select
        if(model = 'with_transactor_score', as_share(transactor_probability) || ' chance of paying in full', 'Any card') as card,
        monthly_rate,
        cutoff_probability
    from pricing_cutoffs
    where scenario = $scenario
        and model = $model
        and (transactor_probability = 0 or (model = 'with_transactor_score' and transactor_probability in (0.3, 0.6, 0.9)))
    order by transactor_probability, monthly_rate
charts:
  - {title: Least chance of not defaulting, type: line, query: by_rate, x: monthly_rate, x_format: rate, x_label: Monthly rate, y: cutoff_probability, y_format: percent, series: card}
