models:
  - name: payback__loan_outcomes
    description: >
      One row per instalment account: the months in which it was at risk and how it ended. A loan
      with no statements or no opening date is left out and counted in `input_problems`.
    data_tests: [{payback.grain: {arguments: {key: [account_id]}}}]
    columns:
      - name: account_id
        data_type: string
        description: "{{ doc('payback_account_id') }}"
      - name: customer_id
        data_type: string
        description: "{{ doc('payback_customer_id') }}"
      - name: cohort
        data_type: date
        description: "{{ doc('payback_loan_cohort') }}"
      - name: entry_month
        data_type: integer
        description: >
          Months on book that had passed before its first statement. It is at risk from the next.
      - name: exit_month
        data_type: integer
        description: The month on book of its outcome, or of its last statement if it is open.
      - name: outcome
        data_type: string
        description: >
          `defaulted` at `payback_default_days` past due or a write-off; `prepaid` if the balance
          was cleared in a month on book below `term_months`; `matured` if it was cleared later;
          else `open`.
      - name: sample
        data_type: string
        description: "{{ doc('payback_loan_sample') }}"
