queries:
  tenths: |
    with
        valued as (
            select application_id as id, lent, expected_value, default_probability from application_values
            union all
            select account_id, lent, expected_value, default_probability from account_values where $population = 'accounts'
        ),
        ranked as (
            select *, ntile(10) over (order by expected_value / lent desc, id) as tenth
            from valued
            where lent > 0 and expected_value is not null
        )
    select
        case tenth when 1 then 'Best' when 10 then 'Worst' else tenth::varchar end as name,
        sum(expected_value) / sum(lent) as value_per_unit,
        avg(default_probability) as default_probability
    from ranked
    group by tenth
    order by tenth
charts:
  - &tenths {title: Expected value as a share of the money lent, type: bars, query: tenths, x: name, x_format: text, x_label: Tenth, y: value_per_unit, y_format: percent}
  - {<<: *tenths, title: Chance of default, y: default_probability}
