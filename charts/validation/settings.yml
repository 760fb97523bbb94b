queries:
  settings: |
    select setting as "Setting", value as "Value", if(is_default, 'Default', 'Given') as "Source"
    from run_settings
    where value is not null and value != '{}'
    order by is_default, setting
rows:
  - type: table
    query: settings
    style: {columns: {Setting: {width: 280}, Value: {align: left}, Source: {width: 90}}}
