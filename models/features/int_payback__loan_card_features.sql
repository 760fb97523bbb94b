-- One row per card item and loan whose holder has card statements for the twelve months before it
-- opened: the item's 37 features, and paper 4's four on arrears and blocks. An item gives its
-- twelve monthly values, five statistics over three windows, and their two differences between
-- windows. Nothing from the opening month on is read.
{%- set items = ["previous_balance", "purchases", "cash_advances", "balance", "payments", "minimum_due", "previous_minimum_due"] %}
with

    accounts as (select * from {{ ref("int_payback__accounts") }}),

    ledger as (select * from {{ ref("int_payback__ledger") }}),

    loans as (
        select
            members.member_id,
            members.account_id,
            members.is_training,
            subjects.customer_id,
            subjects.opened_month
        from {{ ref("int_payback__populations") }} as members
        inner join {{ ref("int_payback__subjects") }} as subjects using (subject_id)
        where members.population = 'loans'
    ),

    -- The thirteenth month is read only for the twelfth's previous balance and minimum due.
    card_statements as (
        select
            loans.member_id as loan_id,
            loans.opened_month - ledger.month_index as months_before,
            ledger.*,
            case when cards.is_history_incomplete then cards.brought_forward else 0 end as old_debt
        from loans
        inner join accounts as cards on loans.customer_id = cards.customer_id
        inner join
            ledger
            on cards.account_id = ledger.account_id
            and loans.opened_month - ledger.month_index between 1 and 13
        where cards.product = 'revolving'
    ),

    with_previous as (
        select
            loan_id,
            months_before,
            coalesce(lag(balance) over by_month, old_debt) as previous_balance,
            purchases,
            cash_advances,
            balance,
            payments,
            minimum_due,
            lag(minimum_due) over by_month as previous_minimum_due,
            days_past_due,
            block_code,
            min(case when has_statement then months_before end) over (
                partition by loan_id, account_id
            ) as latest_statement
        from card_statements
        window by_month as (partition by loan_id, account_id order by month_index)
    ),

    -- A gap that only a statement after the loan closes was not yet known to be a gap.
    card_months as (
        select * from with_previous where months_before between latest_statement and 12
    ),

    card_years as (
        select
            loan_id,
            min(case when days_past_due > 0 then months_before end) as last_overdue,
            min(case when trim(block_code) <> '' then months_before end) as last_blocked
        from card_months
        group by loan_id
        having count(distinct months_before) = 12
    ),

    item_months as (
        {%- for item in items %}
            select loan_id, '{{ item }}' as item, months_before, {{ item }} as amount
            from card_months {{ "union all" if not loop.last }}
        {%- endfor %}
    ),

    item_years as (
        select
            loan_id,
            item
            {%- for month in range(1, 13) %}
                ,
                cast(
                    coalesce(
                        sum(case when months_before = {{ month }} then amount end), 0
                    ) as double
                ) as month_{{ month }}
            {%- endfor %}
        from item_months
        group by loan_id, item
    ),

    -- Taken across columns, which unlike aggregates cannot depend on the order of rows. The
    -- deviation is the sample's, taken about the first column so that equal values give exactly 0.
    windows as (
        select
            *
            {%- for n in [3, 6, 12] %}
                {%- set months = range(1, n + 1) %},
                (month_{{ months | join(" + month_") }}) as sum_{{ n }},
                (month_{{ months | join(" + month_") }}) / {{ n }} as mean_{{ n }},
                greatest(month_{{ months | join(", month_") }}) as maximum_{{ n }},
                least(month_{{ months | join(", month_") }}) as minimum_{{ n }},
                sqrt(
                    (
                        {%- for m in months[1:] %}
                            (month_{{ m }} - month_1)
                            * (month_{{ m }} - month_1) {{ "+" if not loop.last }}
                        {%- endfor %} - power(
                            {%- for m in months[1:] %}
                                (month_{{ m }} - month_1) {{ "+" if not loop.last }}
                            {%- endfor %},
                            2
                        )
                        / {{ n }}
                    )
                    / {{ n - 1 }}
                ) as deviation_{{ n }}
            {%- endfor %}
        from item_years
    )

select
    loans.member_id,
    loans.account_id,
    loans.is_training,
    windows.item,
    {%- for month in range(1, 13) %} month_{{ month }} as feature_{{ month }}, {%- endfor %}
    {%- for name in ["mean", "deviation", "maximum", "minimum", "sum"] %}
        {{ name }}_3 as feature_{{ name }}_3,
        {{ name }}_6 as feature_{{ name }}_6,
        {{ name }}_12 as feature_{{ name }}_12,
        {{ name }}_6 - {{ name }}_3 as feature_{{ name }}_6_less_3,
        {{ name }}_12 - {{ name }}_6 as feature_{{ name }}_12_less_6,
    {%- endfor %}
    case when last_overdue is null then 0 else 1 end as card_overdue,
    coalesce(last_overdue, 13) as card_months_since_overdue,
    case when last_blocked is null then 0 else 1 end as card_blocked,
    coalesce(last_blocked, 13) as card_months_since_blocked
from card_years
inner join windows on card_years.loan_id = windows.loan_id
inner join loans on card_years.loan_id = loans.member_id
