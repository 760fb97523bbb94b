models:
  - name: payback__funding_plan
    description: >
      How much lending the holdout's own customers would fund, and how well the predicted months
      foresee it: one row per model, segment, control month and category. The columns from
      `accuracy` on repeat across a control month's categories.
    data_tests:
      - payback.grain:
          arguments:
            key: [model, segment, control_month, category]
    columns:
      - name: model
        data_type: string
        description: '{{ doc("payback_model") }}'
      - name: segment
        data_type: string
        description: '{{ doc("payback_segment") }}'
      - name: control_month
        data_type: integer
        description: '{{ doc("payback_control_month") }}'
      - name: category
        data_type: integer
        description: >
          1: profitable by the control month, as predicted. 2: profitable by then, but not
          predicted. 3: predicted by then, but not profitable yet or ever. 4: neither predicted nor
          profitable within the horizon. 5: neither by then, but one or both later.
      - name: category_name
        data_type: string
        description: >
          `identified`, `delayed`, `anticipated`, `rightly_none` or `not_yet_due`.
      - name: customers
        data_type: bigint
        description: The customers in the category.
      - name: first_loan_value
        data_type: double
        description: The sum of their first purchases.
      - name: funding_potential
        data_type: double
        description: That sum as a fraction of the segment's.
      - name: accuracy
        data_type: double
        description: The share of customers in categories 1 and 4, as paper 1 defines it.
      - name: accuracy_so_far
        data_type: double
        description: >
          The share in categories 1, 4 and 5: all those whom the prediction has right at the control
          month.
      - name: net_organic_funding
        data_type: double
        description: The funding potential of category 1, less those of 2 and 3.
      - name: accuracy_of_never
        data_type: double
        description: >
          The `accuracy` of saying that nobody will be profitable: the benchmark to beat.
      - name: accuracy_so_far_of_never
        data_type: double
        description: The same benchmark for `accuracy_so_far`.
      - name: actual_amount
        data_type: double
        description: The first purchases of those who were profitable by the control month.
      - name: predicted_amount
        data_type: double
        description: The same of those whose predicted month had come, which is the paper's count.
      - name: expected_amount
        data_type: double
        description: Each first purchase times its chance of profit by then, summed. Plan on this.
      - name: is_total
        data_type: boolean
        description: "{{ doc('payback_is_total') }}"
