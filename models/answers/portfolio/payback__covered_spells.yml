models:
  - name: payback__covered_spells
    description: >
      Every unbroken run of covered months, those past the horizon too: one row per customer and
      spell.
    data_tests:
      - payback.grain:
          arguments:
            key: [customer_id, spell]
    columns:
      - name: customer_id
        data_type: string
        description: '{{ doc("payback_customer_id") }}'
      - name: spell
        data_type: integer
        description: The customer's spells, numbered from 1.
      - name: first_month_on_book
        data_type: integer
        description: >
          The spell's first month. Within the horizon, spell 1 starts at the time to profit.
      - name: last_month_on_book
        data_type: integer
        description: Its last month.
      - name: months
        data_type: integer
        description: Its length so far.
      - name: covered_by
        data_type: string
        description: >
          `earnings` if a balance was owed when it began, else `payoff`.
      - name: ending
        data_type: string
        description: >
          `uncovered` when the balance outgrew the profit again, `written_off`, or `still_covered`
          when it lasts to the customer's last row.
