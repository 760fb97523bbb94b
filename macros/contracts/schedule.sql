{#- The one definition of a loan's schedule. These macros read the columns `amount`, `annual_rate`,
`term_months` and those of `plain_contract`. `months` counts from the month of the payout. -#}
{% macro scheduled_balance(months) -%}
    case when {{ months }} >= term_months then 0 else amount * {{ payback.owed_share(months) }} end
{%- endmacro %}


{#- What is owed for each unit lent, before the last instalment clears it. Interest is added through
the grace and between payments, and all but the balloon is then repaid. -#}
{% macro owed_share(months) -%}
    {%- set unpaid = payback.months_since_due(months) -%}
    {%- set due = "(" ~ months ~ " - " ~ unpaid ~ ")" -%}
    {%- set first = "(grace_months + interest_only_months)" -%}
    (
        (
            balloon_share
            + ({{ payback.grown_by("least(" ~ months ~ ", grace_months)") }} - balloon_share)
            * case
                when repayment = 'bullet' or {{ due }} <= {{ first }}
                then 1
                when repayment = 'level' and annual_rate > 1e-9
                then
                    (1 - power(1 + annual_rate / 12, {{ due }} - term_months))
                    / (1 - power(1 + annual_rate / 12, {{ first }} - term_months))
                else (term_months - {{ due }}) * 1e0 / (term_months - {{ first }})
            end
        ) * case
            when repayment = 'flat' or months_between_payments = 1
            then 1
            else power(1 + annual_rate / 12, {{ unpaid }})
        end
        + case when repayment = 'flat' then annual_rate / 12 * {{ unpaid }} else 0 end
    )
{%- endmacro %}


{% macro months_since_due(months) -%}
    case
        when months_between_payments = 1 or {{ months }} <= grace_months
        then 0
        else
            {{ months }}
            - grace_months
            - months_between_payments
            * floor(({{ months }} - grace_months) / months_between_payments)
    end
{%- endmacro %}


{#- What a unit lent comes to while nothing is paid. -#}
{% macro grown_by(months) -%}
    case
        when {{ months }} <= 0
        then 1
        when repayment = 'flat'
        then 1 + annual_rate / 12 * {{ months }}
        else power(1 + annual_rate / 12, {{ months }})
    end
{%- endmacro %}


{#- What a month's interest is charged on. -#}
{% macro interest_base(opening_balance) -%}
    case
        when repayment = 'flat' and {{ opening_balance }} > 0 then amount else {{ opening_balance }}
    end
{%- endmacro %}


{#- What is due in one month. -#}
{% macro scheduled_payment(month) -%}
    case
        when {{ month }} between 1 and term_months
        then
            case when repayment = 'flat' then amount * annual_rate / 12 else 0 end
            + case when repayment = 'flat' then 1 else 1 + annual_rate / 12 end
            * amount
            * {{ payback.owed_share("(" ~ month ~ " - 1)") }}
            - {{ payback.scheduled_balance(month) }}
        else 0
    end
{%- endmacro %}


{#- The interest of the first months, up to the term: what is owed and was paid, less what was lent.
A period's interest on a unit is `rate`, and `periods` have repaid principal. -#}
{% macro scheduled_interest(months) -%}
    {%- set due = "greatest(" ~ months ~ " - grace_months - " ~ payback.months_since_due(months) ~ ", 0)" -%}
    {%- set rate = "(power(1 + annual_rate / 12, months_between_payments) - 1)" -%}
    {%- set periods = "(greatest(" ~ due ~ " - interest_only_months, 0) * 1e0 / months_between_payments)" -%}
    {%- set repaying = "(term_months - grace_months - interest_only_months)" -%}
    {%- set principal = payback.grown_by("grace_months") -%}
    case
        when not coalesce(annual_rate > 1e-9 and term_months > 0, false)
        then 0
        when repayment = 'flat'
        then amount * annual_rate / 12 * {{ months }}
        else
            amount * (
                {{ payback.owed_share(months) }}
                - 1
                + {{ principal }} * {{ rate }} * {{ due }} / months_between_payments
                + ({{ principal }} - balloon_share)
                * {{ periods }}
                * case
                    when repayment = 'bullet' or {{ repaying }} <= 0
                    then 0
                    when repayment = 'level'
                    then {{ rate }} / (power(1 + annual_rate / 12, {{ repaying }}) - 1)
                    else
                        (1 - {{ rate }} * ({{ periods }} - 1) / 2)
                        * months_between_payments
                        / {{ repaying }}
                end
            )
    end
{%- endmacro %}


{#- Whether the last payment is far larger than a month's share of the amount. -#}
{% macro ends_in_lump() -%}
    coalesce(
        {{ payback.owed_share("(term_months - 1)") }} * term_months
        > 25e-1 * {{ payback.grown_by("grace_months") }},
        false
    )
{%- endmacro %}
