{#- The example book runs for 72 months from January 2019, and lends in each of them. -#}
{% macro example_months() %} {{ return(72) }} {% endmacro %}


{#- A recession that peaks in October 2020. -#}
{% macro example_unemployment(book_month) -%}
    round(5 + 4 * exp(- least(power(({{ book_month }} - 22) / 7e0, 2), 50)), 1)
{%- endmacro %}


{% macro example_date(book_month) -%}
    {{ payback.month_start("(2019 * 12 + " ~ book_month ~ ")") }}
{%- endmacro %}


{#- Up to eight columns of independent draws, uniform on (0, 1), from one column of md5 hashes. -#}
{% macro uniform_draws(hash, names) -%}
    {%- for name in names %}
        (
            {{ payback.hex_to_number("substr(" ~ hash ~ ", " ~ (4 * loop.index - 3) ~ ", 4)") }}
            + 5e-1
        )
        / 65536 as {{ name }}_draw
        {{- "," if not loop.last }}
    {%- endfor %}
{%- endmacro %}


{#- The value on which a uniform draw lands. `shares` maps values to percentages; what they leave
of 100 is missing. -#}
{% macro pick(draw, shares) -%}
    case
        {%- for value in shares %}
            when {{ draw }} * 100 < {{ (shares.values() | list)[: loop.index] | sum }}
            then {{ payback.text(value) if value is string else value }}
        {%- endfor %}
    end
{%- endmacro %}


{#- The chance of a passing slip in a month: the holder's own, and more in the eight months before
its `trouble_month`. Every fourth payment is made, so that a slip never reaches 90 days, and so is
the last one before the trouble, so that a default falls in the month that was drawn for it. -#}
{% macro example_slip_chance() -%}
    case
        when month_on_book = 1 or (month_on_book + customer) % 4 = 0
        then 0
        when trouble_month - month_on_book = 1
        then 0
        when trouble_month - month_on_book between 2 and 8
        then miss_chance + 0.3
        else miss_chance
    end
{%- endmacro %}


{#- Two columns, from `is_missed` and `planned_balance`: the payments missed in a row, and what was
owed before them. -#}
{% macro example_arrears() -%}
    {%- set so_far = "partition by customer order by month_on_book rows unbounded preceding" -%}
    {%- set paid_month = "case when not is_missed then month_on_book end" -%}
    month_on_book - max({{ paid_month }}) over ({{ so_far }}) as months_late,
    max_by(planned_balance, {{ paid_month }}) over ({{ so_far }}) as principal
{%- endmacro %}


{#- The lender's rate. It rises from `lowest` with the true risk, which is 0 for a usual applicant,
but the lender sees that risk only through noise. -#}
{% macro example_rate(lowest, risk, draw) -%}
    {%- set seen = "least(" ~ draw ~ " + 0.15 * (" ~ risk ~ "), 0.99)" -%}
    {{ lowest }} + {{ payback.pick(seen, {0.0: 15, 0.03: 25, 0.06: 35, 0.09: 25}) }}
{%- endmacro %}


{#- What a card pays and costs in a month, in cents or as a share of its purchases or balance. -#}
{% macro example_tariff() %}
    {{ return({"fee": 200, "late_fee": 500, "commission": 0.012, "cost": 50, "cost_rate": 0.004, "overhead": 100}) }}
{% endmacro %}


{% macro example_attributes() -%}
    age,
    stratum,
    contract,
    location,
    first_product,
    dependants,
    years_at_home,
    channel,
    sex,
    marital_status
{%- endmacro %}
