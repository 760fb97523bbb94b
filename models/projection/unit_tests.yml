# One test for each stage. The figures are halves and quarters, so that they can be checked by eye
# and are exact in a double. A host, which has other inputs and settings, runs none of them.
unit_tests:
  - name: starts_put_new_and_open_accounts_in_one_table
    description: >
      A new account starts at age 0 owing nothing. Under a scenario that doubles the loss, a
      write-off of 75% can only grow to the whole debt, and the loss rate goes from 37.5% to 75%.
      All the rest is then recovered. At 100% a month, a wait of two months on average halves its worth.
    model: int_payback__starts
    config: &own {enabled: "{{ (project_name == 'payback') | as_bool }}"}
    given:
      - input: ref('int_payback__new_starts')
        rows:
          - {purpose: application, start_id: 1, write_off_share: 0.75, recovery_share: 0.5, loss_multiple: 1}
      - input: ref('int_payback__open_starts')
        rows:
          - {purpose: outlook, start_id: 2, scenario: deep, population: value_loans, age: 7,
             starting_balance: 400, write_off_share: 0.75, recovery_share: 0.5, loss_multiple: 1,
             effective_rate: 12, months_to_write_off: 0, months_to_recovery: 2}
      - input: ref('int_payback__scenarios')
        rows:
          - {scenario: deep, population: value_loans, default_factor: 3, prepayment_factor: 1, loss_factor: 2}
    expect:
      rows:
        - {start_id: 1, age: 0, starting_balance: 0, default_factor: 1, write_off_share: 0.75, loss_rate: 0.375,
           cost_of_waiting: null}
        - {start_id: 2, age: 7, starting_balance: 400, default_factor: 3, write_off_share: 1, loss_rate: 0.75,
           cost_of_waiting: 0.5}

  - name: chances_follow_the_curve_from_the_accounts_age
    description: >
      At twice a curve of 1/8 a quarter default each month, and another quarter close. So half are
      still open after a month. In the last month the attributes have faded away, the times triple the
      hazard, and all who do not default close.
    model: int_payback__chances
    config: *own
    given:
      - input: ref('int_payback__starts')
        rows:
          - {purpose: outlook, start_id: 1, known_at: now, curve: cards, product: revolving, path_id: 0,
             age: 10, open_share: 1, last_step: 2, closing_step: 2, steps: 2, default_multiple: 2,
             closing_multiple: 1, default_factor: 1, closing_factor: 1, soon_effect: 0, later_effect: 0,
             maturity_hazard: 0, default_scale: 1}
      - input: ref('int_payback__outlook_paths')
        format: csv
        rows: |
          path_id,step,late_default,new_default,late_closing,up_to_date,soon_weight,later_weight,default_climate,closing_climate
          0,1,0,1,0,1,1,0,1,1
          0,2,0,1,0,1,1,0,3,1
      - input: ref('int_payback__curves')
        format: csv
        rows: |
          known_at,curve,month_on_book,default_hazard,closing_hazard,attributes_say
          now,cards,1,0.5,0.5,1
          now,cards,11,0.125,0.25,1
          now,cards,12,0.125,0.25,0
    expect:
      rows:
        - {step: 1, still_open: 1, default_chance: 0.25, closing_chance: 0.25}
        - {step: 2, still_open: 0.5, default_chance: 0.375, closing_chance: 0.625}

  - name: balances_run_a_loan_down_its_schedule
    description: >
      1,000 is paid out in month 1, and repaid in two halves. Interest of 1/16 a month is booked on
      what is owed, and there is a fee of 20 at opening. A defaulter has missed one instalment, so in
      month 3 it owes the whole 1,000.
    model: int_payback__balances
    config: *own
    given:
      - input: ref('int_payback__chances')
        format: csv
        rows: |
          start_id,step,paying,paid_before
          1,1,1,-1
          1,2,1,0
          1,3,1,1
      - input: ref('int_payback__starts')
        rows:
          - {purpose: account, start_id: 1, product: instalment, amount: 1000, term_months: 2,
             annual_rate: 0, interest_rate: 0.75, starting_balance: 0, overpayment_rate: 0,
             extra_interest: 0, balance_per_debt: 1, fees_at_opening: 20, fees_per_month: 0,
             fees_per_balance: 0, fees_per_purchase: 0, missed_instalments: 1, exposure_ratio: 1,
             drawn_at_default: 0, arrears_growth: 0, accrued_share: 0, months_paid: 0, undrawn: 0,
             repayment: level, balloon_share: 0, months_between_payments: 1, grace_months: 0,
             interest_only_months: 0}
      - input: ref('int_payback__curves')
        rows: []
    expect:
      rows:
        - {step: 1, owed: 0, purchases: 1000, interest: 0, fees: 20, balance: 1000, exposure: 0}
        - {step: 2, owed: 1000, purchases: 0, interest: 62.5, fees: 0, balance: 500, exposure: 1000}
        - {step: 3, owed: 500, purchases: 0, interest: 31.25, fees: 0, balance: 0, exposure: 1000}

  - name: flows_weigh_the_balances_by_the_chances
    description: >
      Half are still open, and a quarter of those default on 800. The other 3/8 pay 40 of interest and
      400 of the debt, which is 165, and the quarter that close pay their last 400 too, which is 100.
    model: int_payback__flows
    config: *own
    given:
      - input: ref('int_payback__balances')
        rows:
          - {step: 2, still_open: 0.5, default_chance: 0.25, closing_chance: 0.5, owed: 800, purchases: 0,
             interest: 40, fees: 0, balance: 400, exposure: 800, default_interest: 0}
    expect:
      rows:
        - {opening_balance: 400, interest: 15, payments: 265, defaulted: 100, closing_balance: 50}

  - name: workouts_settle_half_of_a_debt_each_month
    description: >
      800 defaults in month 1, and waits a month on average: 400 is settled at once, and the last
      month settles the rest. Three quarters is written off, and a third of that comes back at once.
    model: int_payback__workouts
    config: *own
    given:
      - input: ref('int_payback__flows')
        format: csv
        rows: |
          start_id,step,opening_balance,purchases,payments,defaulted,lost,closing_balance
          1,1,800,0,0,800,400,0
          1,2,0,0,0,0,0,0
      - input: ref('int_payback__starts')
        rows:
          - {purpose: outlook, start_id: 1, steps: 2, old_default: 0, loss_rate_today: 0.5, recovered_part: 0.5,
             months_to_write_off: 1, months_to_recovery: 0}
    expect:
      rows:
        - {step: 1, opening_balance: 800, payments: 100, written_off: 300, recovered: 100, closing_balance: 400}
        - {step: 2, opening_balance: 400, payments: 100, written_off: 300, recovered: 100, closing_balance: 0}
