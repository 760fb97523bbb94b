select setting as "Setting", replace(value, '","', '", "') as "Value"
from run_settings
where value is not null and value != '{}' and is_default = $is_default
order by setting
