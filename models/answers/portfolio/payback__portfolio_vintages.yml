models:
  - name: payback__portfolio_vintages
    description: >
      Vintage curves by attribute: one row per band, year of opening and month on book, for used
      accounts with a cohort and a complete history.
    data_tests:
      - payback.grain:
          arguments:
            key: [attribute, band, cohort_year, month_on_book]
    columns:
      - name: attribute
        data_type: string
        description: '{{ doc("payback_portfolio_attribute") }}'
      - name: band
        data_type: string
        description: '{{ doc("payback_portfolio_band") }}'
      - name: cohort_year
        data_type: string
        description: The year of the accounts' cohort, such as `2024`, or `all`.
      - name: month_on_book
        data_type: integer
        description: Months since opening; 1 is the month of the account's cohort.
      - name: band_order
        data_type: integer
        description: '{{ doc("payback_band_order") }}'
      - name: accounts
        data_type: bigint
        description: >
          The accounts that are old enough to have had this month, ended ones included. One that is
          lost from sight counts from then on only if it had defaulted.
      - name: lent
        data_type: double
        description: What they were lent.
      - name: default_rate
        data_type: double
        description: The share of them that had been in default by this month.
      - name: net_loss
        data_type: double
        description: What they had written off by this month, less what was recovered.
      - name: loss_rate
        data_type: double
        description: Net loss ÷ lent.
      - name: is_total
        data_type: boolean
        description: "{{ doc('payback_is_total') }}"
