# dbt's semantic layer needs a time spine, and a second one would displace a host's own. So in a host
# all of this is off until the host turns it on. Names and labels are global, hence the prefixes.
models:
  - name: payback_time_spine
    description: The days of the book, for dbt's semantic layer.
    time_spine: {standard_granularity_column: date_day}
    columns:
      - {name: date_day, granularity: day}

semantic_models:
  - name: payback_accounts
    description: Each account's results so far. Its time is its cohort.
    config: &in_own_project
      enabled: "{{ (project_name == 'payback') | as_bool }}"
    model: ref('payback__account_summary')
    defaults: {agg_time_dimension: payback_cohort}
    entities:
      - {name: payback_account, type: primary, expr: account_id}
      - {name: payback_customer, type: foreign, expr: customer_id}
    dimensions:
      - {name: payback_cohort, type: time, expr: cohort, type_params: {time_granularity: month}}
      - {name: payback_product, type: categorical, expr: product}
      - {name: payback_status, type: categorical, expr: status}
    measures:
      - {name: payback_lent, agg: sum, expr: lent}
      - {name: payback_balance, agg: sum, expr: balance}
      - {name: payback_value, agg: sum, expr: realised_value}
      - {name: payback_revenue, agg: sum, expr: revenue}
      - {name: payback_balance_years, agg: sum, expr: balance_years}
      - {name: payback_default_rate, agg: average, expr: cast(has_defaulted as integer)}
      - name: payback_loss_on_lent
        agg: sum
        expr: case when lent is not null then written_off - recovered end
      - name: payback_lent_with_loss
        agg: sum
        expr: case when written_off is not null then lent end

metrics:
  - name: payback_lent
    label: Amount lent (Payback)
    description: Loans' amounts and cards' mean balances.
    config: *in_own_project
    type: simple
    type_params: {measure: payback_lent}
  - name: payback_balance
    label: Balance (Payback)
    description: What is owed when the book ends.
    config: *in_own_project
    type: simple
    type_params: {measure: payback_balance}
  - name: payback_yield
    label: Yield (Payback)
    description: Interest, fees and commission a year, as a share of the balance.
    config: *in_own_project
    type: ratio
    type_params: {numerator: payback_revenue, denominator: payback_balance_years}
  - name: payback_loss_rate
    label: Loss rate (Payback)
    description: Write-offs less recoveries so far, as a share of the amount lent.
    config: *in_own_project
    type: ratio
    type_params: {numerator: payback_loss_on_lent, denominator: payback_lent_with_loss}
  - name: payback_default_rate
    label: Default rate (Payback)
    description: The share of used accounts that have ever been in default.
    config: *in_own_project
    type: simple
    type_params: {measure: payback_default_rate}
  - name: payback_value
    label: Realised value (Payback)
    description: Profit so far less the cost of the money lent, discounted.
    config: *in_own_project
    type: simple
    type_params: {measure: payback_value}
  - name: payback_revenue
    label: Revenue (Payback)
    description: Interest, fees and commission.
    config: *in_own_project
    type: simple
    type_params: {measure: payback_revenue}
  - name: payback_balance_years
    label: Balance years (Payback)
    description: The debt with which each month opened, summed and divided by 12.
    config: *in_own_project
    type: simple
    type_params: {measure: payback_balance_years}
  - name: payback_loss_on_lent
    label: Net loss on what was lent (Payback)
    description: Write-offs less recoveries, where the amount lent is known.
    config: *in_own_project
    type: simple
    type_params: {measure: payback_loss_on_lent}
  - name: payback_lent_with_loss
    label: Amount lent with known losses (Payback)
    description: The amount lent, where the write-offs are known.
    config: *in_own_project
    type: simple
    type_params: {measure: payback_lent_with_loss}
