models:
  - name: payback__card_labels
    description: >
      One row per labelled card: how it behaved in its first `payback_outcome_months` months from
      first use. `card_label_counts` counts the cards that are left out.
    data_tests:
      - payback.grain:
          arguments:
            key: [account_id]
    columns:
      - name: account_id
        data_type: string
        description: '{{ doc("payback_account_id") }}'
      - name: customer_id
        data_type: string
        description: '{{ doc("payback_customer_id") }}'
      - name: is_transactor
        data_type: boolean
        description: >
          Not bad, and at most `payback_transactor_slips` slips; the rest are revolvers. Null if the
          statements have no payments column.
      - name: is_bad
        data_type: boolean
        description: >
          Whether it reached `payback_default_days` past due, or was written off, in the window.
      - name: billed_statements
        data_type: bigint
        description: Its statements in the window that follow one with a positive balance.
      - name: slips
        data_type: bigint
        description: The billed statements whose payments were under 99% of that balance.
      - name: first_used
        data_type: date
        description: The first month of the window, as its first day.
      - name: sample
        data_type: string
        description: '{{ doc("payback_sample") }}'
      - name: fold
        data_type: integer
        description: The customer's fold, from 1 to 10.
