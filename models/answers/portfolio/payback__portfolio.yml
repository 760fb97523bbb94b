models:
  - name: payback__portfolio
    description: >
      Where the money was made: one row per attribute and band, over the book's whole life. The
      amounts are sums of `account_summary`, and every attribute's bands add up to the row `all`.
    data_tests:
      - payback.grain:
          arguments:
            key: [attribute, band]
    columns:
      - name: attribute
        data_type: string
        description: '{{ doc("payback_portfolio_attribute") }}'
      - name: band
        data_type: string
        description: '{{ doc("payback_portfolio_band") }}'
      - name: band_order
        data_type: integer
        description: '{{ doc("payback_band_order") }}'
      - name: lower_bound
        data_type: double
        description: The lowest number in the band, if it has such an end.
      - name: upper_bound
        data_type: double
        description: The number at which the next range starts.
      - name: accounts
        data_type: bigint
        description: The accounts in the band, unused ones included.
      - name: lent
        data_type: double
        description: Loans' amounts and cards' mean balances, where they are known.
      - name: balance
        data_type: double
        description: What is owed when the book ends.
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
        description: Revenue − costs − written off + recovered, before overheads.
      - name: realised_value
        data_type: double
        description: The profit less the cost of the money lent, discounted.
      - name: accounts_with_lent
        data_type: bigint
        description: The accounts in `lent`, which a card joins only with a complete history.
      - name: accounts_with_value
        data_type: bigint
        description: The accounts in `realised_value`, which needs a complete history.
      - name: balance_years
        data_type: double
        description: The debt with which each month opened, summed and divided by 12.
      - name: yield
        data_type: double
        description: Revenue ÷ balance years, a yearly rate before costs and losses.
      - name: loss_rate
        data_type: double
        description: >
          (Written off − recovered) ÷ lent, so far, over the accounts of which both are known.
      - name: annual_loss_rate
        data_type: double
        description: (Written off − recovered) ÷ balance years, to set against the yield.
      - name: default_rate
        data_type: double
        description: The share that has ever been in default, of the accounts seen at risk.
      - name: irr
        data_type: double
        description: >
          The internal rate of return of the band's cash by calendar month, compounded to a year,
          with what is still owed taken at par. Null if no rate makes that cash worth zero.
      - name: share_covered
        data_type: double
        description: >
          The share of the band's customers who have been covered within the horizon, so far.
      - name: is_total
        data_type: boolean
        description: "{{ doc('payback_is_total') }}"
      - name: lifetime_value
        data_type: double
        description: >
          `realised_value`, with what the open accounts are expected to bring in place of their
          balance. Null where a debt has no projection.
      - name: lifetime_value_per_unit
        data_type: double
        description: >
          That value over what the same accounts were lent.
      - name: provision
        data_type: double
        description: >
          The accounts' part of the weighted provision, with overlays. Null where a debt has no
          projection.
