-- One row per application or sampled offer that can be valued: the return on its expected cash, and
-- the yearly rate at which its value is zero, its risk held as it is.
{%- set prices = range(1, 6) %}
with

    applications as (
        select member_id
        from {{ ref("int_payback__value_terms") }}
        where (application_id is not null or offer_kind = 'sampled') and unfit_columns is null
    ),

    cash_flows as (
        select member_id as band_id, step - 1 as months, {{ payback.net_cash() }} as cash
        from {{ ref("int_payback__cash_flows") }}
        where {{ payback.has_purpose("application") }}
    ),

    returns as ({{ payback.internal_rates("cash_flows") }}),

    priced as (
        select
            member_id
            {%- for n in prices %}
                ,
                max(case when variation = 'price_{{ n }}' then annual_rate end) as rate_{{ n }},
                max(case when variation = 'price_{{ n }}' then expected_value end) as value_{{ n }}
            {%- endfor %}
        from {{ ref("int_payback__values") }}
        where purpose = 'what_if'
        group by member_id
    ),

    -- Value is nearly straight in the rate. Between the five prices, Lagrange's polynomial through
    -- them gives the rate at a value of zero, and beyond them the line through the last two.
    break_even as (
        select
            member_id,
            case
                when value_1 >= 0
                then 0
                when value_5 < 0
                then rate_5 - value_5 * (rate_5 - rate_4) / (value_5 - value_4)
                else
                    {%- for n in prices %}
                        rate_{{ n }}
                        {%- for other in prices if other != n %}
                            * value_{{ other }} / (value_{{ other }} - value_{{ n }})
                        {%- endfor %} {{ "+" if not loop.last }}
                    {%- endfor %}
            end as rate
        from priced
        -- An account that bears no interest has no such rate.
        where value_1 < value_2 and value_2 < value_3 and value_3 < value_4 and value_4 < value_5
    )

select
    applications.member_id,
    returns.irr as expected_return,
    case when break_even.rate < 10 then round(break_even.rate, 6) end as break_even_rate
from applications
left join returns on applications.member_id = returns.band_id
left join break_even on applications.member_id = break_even.member_id
