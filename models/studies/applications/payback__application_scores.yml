models:
  - name: payback__application_scores
    description: >
      New applicants, scored by the same points as the book: one row per application and scorecard
      in use.
    data_tests:
      - payback.grain:
          arguments:
            key: [application_id, scorecard]
    columns:
      - name: application_id
        data_type: string
        description: '{{ doc("payback_application_id") }}'
      - name: scorecard
        data_type: string
        description: '{{ doc("payback_scorecard") }}'
      - name: segment
        data_type: string
        description: >
          The segment of `scorecard_points` that scored it; `all` for the generic scorecard.
      - name: score
        data_type: integer
        description: The sum of its printed points; higher is better for the lender.
      - name: probability
        data_type: double
        description: >
          The chance of the good outcome, as in `customer_scores`; null for least squares.
      - name: predicted_value
        data_type: double
        description: What a least-squares scorecard predicts at the horizon.
      - name: predicted_month
        data_type: integer
        description: The predicted time to profit; null if that lies past the horizon.
      - name: default_group
        data_type: integer
        description: '{{ doc("payback_default_group") }}'
      - name: card_decision
        data_type: string
        description: '{{ doc("payback_card_decision") }}'
      - name: reasons
        data_type: string
        description: >
          Up to four of the applicant's own attributes, each with its direction, that cost most points
          against the typical accepted applicant's; null if none cost any.
      - name: lender_terms_points
        data_type: integer
        description: >
          The points that the lender's own terms add, against the typical applicant's. They are
          never reasons.
      - name: warnings
        data_type: string
        description: >
          Its missing, special, unseen and out-of-range values, and whether the scorecard is for
          another product; null if there are none.
