queries:
  problems: |
    select
        words(severity) as "Severity",
        input || ': ' || column_name as "Input and column",
        words(problem) as "Problem",
        as_number(affected_rows, 0) as "Rows",
        example as "Example",
        advice as "What was done, and the remedy"
    from input_problems
    order by severity = 'note', input, problem, column_name
rows:
  - type: table
    query: problems
    conditional_formatting:
      Severity: {when: [{eq: Warning, background: warning.bg, font: {weight: "600"}}]}
    style:
      columns:
        Severity: {width: 76}
        Input and column: {width: 230}
        Problem: {width: 150}
        Rows: {width: 76, align: right}
        Example: {width: 190}
