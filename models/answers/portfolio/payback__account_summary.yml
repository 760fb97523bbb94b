models:
  - name: payback__account_summary
    description: >
      What each account was lent, and what it has earned and lost so far: one row per account, of
      every product. After these columns comes one for each attribute that is not protected, as
      `double` or `string`. An attribute whose name is taken gets the prefix `attribute_`. What the
      book cannot show is null.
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
      - name: product
        data_type: string
        description: >
          `revolving` or `instalment`.
      - name: cohort
        data_type: date
        description: >
          The month of `opened_on`, as its first day. Without that, the month of the first drawing,
          if the statements show it.
      - name: status
        data_type: string
        description: >
          `open`, `default`, `paid`, `written_off` or `never_used` when the book ends; `unknown` if
          its statements stop on a debt, or a loan has none that show one.
      - name: lent
        data_type: double
        description: >
          A loan's amount, or a card's mean balance within the horizon, as in `account_values`. Null
          for a card whose history is incomplete.
      - name: balance
        data_type: double
        description: >
          What is owed when the book ends. Null if its statements stop on a debt, or a loan has
          none.
      - name: opening_debt
        data_type: double
        description: >
          What it already owed before its first statement; 0 if its statements start at its
          beginning.
      - name: balance_years
        data_type: double
        description: >
          The debt with which each month opened, summed and divided by 12. It weighs the yearly
          rates.
      - name: revenue
        data_type: double
        description: Interest + fees + commission.
      - name: costs
        data_type: double
        description: Variable costs.
      - name: written_off
        data_type: double
        description: Debt written off.
      - name: recovered
        data_type: double
        description: Written-off debt that came back.
      - name: profit
        data_type: double
        description: >
          Revenue − costs − written off + recovered, in the money of the day and before overheads.
          Null if the book shows no income, or may have had losses that it does not record.
      - name: realised_value
        data_type: double
        description: >
          That profit less the cost of the money lent, discounted to its first month of use. Null
          without a profit or a hurdle rate, or if
          its history is incomplete.
      - name: has_defaulted
        data_type: boolean
        description: >
          Whether it has ever been in default. Null if it was never used, or was never seen at risk.
      - name: was_covered
        data_type: boolean
        description: >
          Whether its customer has been covered within the horizon. It is given on the first account
          of a customer who has a complete history.
      - name: repayment
        data_type: string
        description: >
          A loan's contract as it was used: `level`, `equal_principal`, `flat` or `bullet`. This and
          the next five are null for a card.
      - name: balloon
        data_type: double
        description: The principal that is left to its last instalment.
      - name: months_between_payments
        data_type: integer
        description: 1 for monthly instalments, and for weekly ones.
      - name: grace_months
        data_type: integer
        description: The first months, in which nothing is due.
      - name: interest_only_months
        data_type: integer
        description: The months after those, in which only interest is due.
      - name: contract_source
        data_type: string
        description: >
          `given` in `accounts`, `inferred` from its first payments, the `usual` one of loans like
          it, or `none` if its payments fit no contract.
