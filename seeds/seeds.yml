# Only tests may read these, since `dbt run` loads no seed.
seeds:
  - name: seed_payback__paper_cutoffs
    description: The cut-offs printed in paper 3's tables 5 and 6, to three decimals.
    config:
      column_types:
        model: string
        monthly_rate: decimal(7,6)
        transactor_probability: decimal(2,1)
        cutoff: double

  - name: seed_payback__paper_profits
    description: The expected profits E(r) of paper 3's two examples.
    config:
      column_types:
        model: string
        monthly_rate: decimal(7,6)
        printed_profit: double
        exact_profit: double
        exact_profit_with_varying_months: double
    columns:
      - name: printed_profit
        description: As printed in tables 5 and 6, from a coarse sum that falls a little short.
      - name: exact_profit
        description: The paper's integral, taken exactly.
      - name: exact_profit_with_varying_months
        description: The same, with a revolver's months to repay following the rate.
