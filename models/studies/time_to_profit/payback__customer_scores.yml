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
        data_type: string
        description: '{{ doc("payback_customer_id") }}'
      - name: scorecard
        data_type: string
        description: '{{ doc("payback_scorecard") }}'
      - name: segment
        data_type: string
        description: >
          The segment of `scorecard_points` that scored the customer; `all` for the generic
          scorecard.
      - name: score
        data_type: integer
        description: >
          The sum of the customer's printed points; higher is better for the lender.
          `card_combined` has no points: its score is its log-odds on the same scale.
      - name: probability
        data_type: double
        description: >
          The chance of the good outcome: for `time_to_profit`, of being profitable by the horizon;
          for `default`, of not defaulting; for `transactor`, of being one. Rank by it,
          since scores compare only roughly across
          segments. Null for least squares.
      - name: predicted_value
        data_type: double
        description: >
          What a least-squares scorecard predicts at the horizon: the cumulative profit or return.
      - name: predicted_month
        data_type: integer
        description: The predicted time to profit; null if that lies past the horizon.
      - name: unseen_values
        data_type: integer
        description: >
          How many of the customer's values fell in a bin that training never met, and took neutral
          points.
      - name: sample
        data_type: string
        description: '{{ doc("payback_sample") }}'
      - name: account_id
        data_type: string
        description: >
          The account whose attributes were scored: the customer's first.
