queries:
  totals: |
    select
        words(measure) as "Amount",
        input_total as "In the inputs",
        mart_total as "In the marts",
        other_products as "Other products",
        unknown_accounts as "Unknown accounts",
        before_first_use as "Before first use",
        after_statements_stop as "After statements stop",
        no_active_customers as "No active customers",
        round(difference, 2) + 0 as "Difference"
    from reconciliation
    order by measure = 'profit', measure
rows:
  - type: table
    query: totals
    spanners:
      - label: Left out
        columns:
          [Other products, Unknown accounts, Before first use, After statements stop, No active customers]
    style:
      column_defaults: {format: ",.2f"}
