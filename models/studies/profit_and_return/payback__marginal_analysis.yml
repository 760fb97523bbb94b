models:
  - name: payback__marginal_analysis
    description: >
      What accepting customers by profit gains over accepting them by return: one row per ranking,
      sample, control month and acceptance rate (50, 60, 70, 80, 90 and 95%).
    data_tests:
      - payback.grain:
          arguments:
            key: [ranking, sample, control_month, acceptance_rate]
    columns:
      - name: ranking
        data_type: string
        description: '{{ doc("payback_ranking") }}'
      - name: sample
        data_type: string
        description: '{{ doc("payback_ranked_sample") }}'
      - name: control_month
        data_type: integer
        description: '{{ doc("payback_control_month") }}'
      - name: acceptance_rate
        data_type: decimal(3,2)
        description: '{{ doc("payback_acceptance_rate") }}'
      - name: customers
        data_type: bigint
        description: >
          The customers that each side accepts: the rate's share, rounded up.
      - name: cumulative_profit_by_profit
        data_type: double
        description: >
          The summed cumulative profit of those accepted by cumulative profit, or by the `profit`
          scorecard.
      - name: cumulative_profit_by_return
        data_type: double
        description: >
          The same for those accepted by cumulative return, or by the scorecard in `ranking`.
      - name: cumulative_return_by_profit
        data_type: double
        description: The portfolio cumulative return of those accepted by profit.
      - name: cumulative_return_by_return
        data_type: double
        description: The same for those accepted by return.
      - name: cumulative_balance_by_profit
        data_type: double
        description: The real balance of those accepted by profit.
      - name: cumulative_profit_gap
        data_type: double
        description: The first profit less the second (eq. 22).
      - name: cumulative_return_gap
        data_type: double
        description: The first return less the second, times that balance (eq. 26).
      - name: average_profit_by_profit
        data_type: double
        description: >
          The summed average profit of those accepted by average profit, or by the `profit`
          scorecard.
      - name: average_profit_by_return
        data_type: double
        description: >
          The same for those accepted by average return, or by the scorecard in `ranking`.
      - name: average_return_by_profit
        data_type: double
        description: The portfolio average return of those accepted by profit.
      - name: average_return_by_return
        data_type: double
        description: The same for those accepted by return.
      - name: average_balance_by_profit
        data_type: double
        description: The real balance of those accepted by profit.
      - name: average_profit_gap
        data_type: double
        description: The first profit less the second (eq. 30).
      - name: average_return_gap
        data_type: double
        description: The first return less the second, times that balance (eq. 31).
      - name: marginal_coverage
        data_type: double
        description: >
          The two cumulative gaps together (eq. 28). Above zero favours profit, and below zero
          return.
      - name: marginal_profit
        data_type: double
        description: >
          The two average gaps together, an amount a month (eq. 29). Above zero favours profit, and
          below zero return.
      - name: reason
        data_type: string
        description: '{{ doc("payback_null_reason") }}'
