queries:
  by_rate: |
    select
        if(
            model = 'without_transactor_score',
            words(model),
            as_number(100 * transactor_probability, 0) || '% transactor'
        ) as card,
        monthly_rate::double as rate,
        cutoff_probability
    from pricing_cutoffs
    where scenario = 'book'
        and (
            transactor_probability = 0
            or (model = 'with_transactor_score' and transactor_probability in (0.3, 0.6, 0.9))
        )
    order by model, transactor_probability, monthly_rate
  on_offer: |
    select
        words(model) as model,
        transactor_probability::double as transactor,
        cutoff_probability,
        as_rate(monthly_rate) as rate
    from pricing_cutoffs
    inner join pricing_curve using (scenario, model, monthly_rate)
    where scenario = 'book' and is_offered_rate
    order by model, transactor_probability
rows:
  - cols:
      - &cutoff
        type: line
        query: by_rate
        title: At each rate, by the chance of being a transactor
        x: rate
        y: cutoff_probability
        color: card
        x_label: Interest rate (% a month)
        y_label: Least chance of staying good (%)
        height: 370
      - <<: *cutoff
        query: on_offer
        title: At the rate on offer, {{ queries.on_offer.rows[0].rate }} a month
        x: transactor
        color: model
        x_label: Chance of being a transactor (%)
style:
  charts:
    category_colors:
      card:
        values:
          Without transactor score: "#e08a1e"
          0% transactor: "#9cc3e4"
          30% transactor: "#5b9bd0"
          60% transactor: "#1f5fa3"
          90% transactor: "#0b2f63"
    axis_x: {labels: {format: ".2~%"}}
    axis_y: {labels: {format: percent_whole}, scale: {continuous: {domain: [0, 1]}}}
