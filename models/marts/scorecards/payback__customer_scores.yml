models:
  - name: payback__customer_scores
    description: >
      One row per customer and scorecard in use. Every customer is scored, even one that no
      scorecard could learn from.
    data_tests:
      - payback.grain:
          arguments:
            key: [customer_id, scorecard]
    columns:
      - name: customer_id
        description: '{{ doc("payback_customer_id") }}'
      - name: scorecard
        description: '{{ doc("payback_scorecard") }}'
      - name: segment
        description: >
          The segment of `scorecard_points` that scored the customer; `all` for the generic
          scorecard.
      - name: score
        description: >
          The sum of the customer's printed points; higher is better for the lender.
          `card_combined` has no points: its score is its log-odds on the same scale.
      - name: probability
        description: >
          The chance of the good outcome: for `time_to_profit`, of being profitable by the horizon;
          for `default`, of not defaulting; for `transactor`, of being one. Rank by it,
          since scores compare only roughly across
          segments. Null for least squares.
      - name: predicted_value
        description: >
          What a least-squares scorecard predicts at the horizon: the cumulative profit or return.
      - name: predicted_month
        description: The predicted time to profit; null if that lies past the horizon.
      - name: unseen_values
        description: >
          How many of the customer's values fell in a bin that training never met, and took neutral
          points.
      - name: sample
        description: '{{ doc("payback_sample") }}'
      - name: account_id
        description: >
          The account whose attributes were scored: the customer's first.
