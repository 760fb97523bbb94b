-- One row per backtest date, ranking and budget: would lending by it have worked?
{{ payback.mart() }}

select
    as_of,
    ranking,
    budget_share,
    ranking in {{ payback.free_rankings() }} as is_free,
    accounts,
    lent,
    realised_value,
    gain,
    gain_lower,
    gain_upper,
    round(realised_value - unranked_value, 6) + 0 as gain_in_money,
    lead_lower as gain_in_money_lower,
    lead_upper as gain_in_money_upper,
    round(realised_value - value_earned, 6) + 0 as lead_over_value,
    against_value_lower as lead_over_value_lower,
    against_value_upper as lead_over_value_upper,
    {{ payback.divide("defaults", "accounts") }} as default_rate,
    {{ payback.divide("open_balance", "lent") }} as share_still_owed,
    case
        when unranked_value <= 0
        then 'these accounts together earned nothing, so a ratio would mislead; read gain_in_money'
    end as reason
from {{ ref("int_payback__backtests") }}
