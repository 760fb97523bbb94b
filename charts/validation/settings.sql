select
    setting as "Setting",
    replace(value, '","', '", "') as "Value",
    if(is_default, 'Default', 'Given') as "Source"
from run_settings
where value is not null and value != '{}'
order by is_default, setting
