-- One row per open loan and date: the schedule that it is on now. That is its contract, with
-- `months_paid` behind it and a term that clears today's debt, at the rate that it is now charged.
-- One that has left its contract has level instalments of what it has been paying.
{%- set book = payback.loaded_book() %}
{%- set by_month = "over (partition by position_id order by month_index)" %}
with

    positions as (
        select
            positions.position_id,
            positions.known_at,
            positions.months_ago,
            positions.date_month,
            positions.account_id,
            positions.state,
            positions.days_past_due as days_late,
            positions.debt,
            positions.age,
            accounts.schedule_start,
            accounts.contract_source,
            accounts.first_purchase,
            accounts.annual_rate as opening_rate,
            accounts.amount,
            case when accounts.term_months > 0 then accounts.term_months end as term_months,
            {{ payback.contract_columns("accounts") }}
        from {{ ref("int_payback__positions") }} as positions
        inner join
            {{ ref("int_payback__accounts") }} as accounts
            on positions.account_id = accounts.account_id
        where positions.product = 'instalment'
    ),

    changes as (
        select
            position_id,
            count(case when change = 'holiday' then 1 end) as holidays,
            {{ payback.money_sum("changes.amount") }} as drawn_later,
            min(
                case when change = 'forborne' and month_index > date_month - 6 then month_index end
            ) as forborne_month,
            max(
                case when change in ('drawing', 'holiday') then month_index + 1 end
            ) as changed_month
        from positions
        inner join
            {{ ref("int_payback__loan_changes") }} as changes
            on positions.account_id = changes.account_id
            and month_index <= date_month
        group by position_id
    ),

    months as (
        select
            position_id,
            month_index,
            coalesce(days_past_due, 0) <= 0 and not is_in_default as is_current,
            cast(payments - fees as double) as paid,
            -- A month that catches up, or follows one without interest, shows no rate.
            case
                when
                    interest > 0
                    and purchases <= 0
                    and coalesce(days_past_due, 0) + coalesce(lag(days_past_due) {{ by_month }}, 0)
                    <= 0
                    and lag(interest + purchases) {{ by_month }} > 0
                then
                    {{ payback.divide("12 * interest", payback.interest_base("cast(greatest(lag(balance) " ~ by_month ~ ", 0) as double)")) }}
            end as rate
        from positions
        inner join
            {{ ref("int_payback__ledger") }} as ledger
            on positions.account_id = ledger.account_id
            and month_index between date_month - 6 and date_month
    ),

    ordered as (
        select
            *,
            count(rate) over latest_first as rate_number,
            case
                when
                    is_current
                    and paid > 0
                    and abs(
                        min_by(paid, case when paid > 0 then - month_index end) over earlier / paid
                        - 1
                    )
                    <= 0.01
                then month_index
            end as steady_month
        from months
        window
            latest_first as (
                partition by position_id
                order by month_index desc
                rows between unbounded preceding and current row
            ),
            earlier as (
                partition by position_id
                order by month_index desc
                rows between 1 following and unbounded following
            )
    ),

    recent as (
        select
            position_id,
            {%- for number in [1, 2, 3] %}
                round(
                    max(case when rate_number = {{ number }} then rate end), 9
                ) as rate_{{ number }},
            {%- endfor %}
            max(steady_month) as steady_month,
            max_by(paid, steady_month) as steady_payment,
            max(case when is_current and paid > 0 then month_index end) as paid_month,
            max_by(paid, case when is_current and paid > 0 then month_index end) as last_payment,
            {{ payback.money_sum("greatest(paid, 0)") }} / count(*) as usual_payment
        from ordered
        group by position_id
    ),

    stated as (
        select
            account_id,
            {{ payback.month_index(payback.if_given(book, "month", "date")) }} as date_month,
            {{ payback.if_given(book, "annual_rate", "double") }} as stated_rate,
            {{ payback.if_given(book, "remaining_months", "integer") }} as remaining_months
        from {{ ref("stg_payback__statements_loaded") }}
        where {{ "annual_rate" in book.columns or "remaining_months" in book.columns }}
    ),

    -- Interest by the day moves a month's rate by a tenth, so a new rate must show itself clearly.
    shown as (
        select
            *,
            case
                {%- for scale in ["1", "1e-2"] %}
                    when
                        stated_rate * {{ scale }} / nullif(coalesce(rate_1, opening_rate), 0)
                        between 0.25 and 4
                    then stated_rate * {{ scale }}
                {%- endfor %}
                when abs(rate_1 - opening_rate) <= 0.04 * opening_rate
                then opening_rate
                when
                    abs(rate_1 / rate_2 - 1) <= 0.01
                    or (abs(rate_2 / rate_3 - 1) <= 0.005 and abs(rate_1 / rate_2 - 1) > 0.1)
                then rate_1
                when
                    rate_3 is not null
                    and not coalesce(
                        opening_rate
                        between least(rate_1, rate_2, rate_3)
                        / 1.04 and 1.04
                        * greatest(rate_1, rate_2, rate_3),
                        false
                    )
                then (rate_1 + rate_2 + rate_3) / 3
            end as shown_rate
        from positions
        inner join recent using (position_id)
        left join changes using (position_id)
        left join stated using (account_id, date_month)
    ),

    -- Where the two youngest months of loans are charged the same step over their rate at opening,
    -- so will those be that have yet to show theirs.
    steps as (
        select
            known_at,
            months_ago,
            median(case when age = 2 then rate_1 - opening_rate end) as first_step,
            median(case when age = 3 then shown_rate - opening_rate end) as second_step
        from shown
        group by known_at, months_ago
    ),

    rated as (
        select
            shown.*,
            coalesce(
                shown_rate,
                opening_rate + case
                    when age <= 2 and abs(first_step - second_step) < abs(second_step) / 5
                    then second_step
                    else 0
                end,
                rate_1,
                models.usual_rate
            ) as annual_rate,
            greatest(
                coalesce(date_month - schedule_start, age - 1)
                - coalesce(holidays, 0)
                - floor(coalesce(days_late, 0) / 30),
                0
            ) as months_due,
            -- One payment is enough after the terms are known to have changed.
            case
                when
                    paid_month >= greatest(changed_month, forborne_month)
                    and not coalesce(steady_month >= greatest(changed_month, forborne_month), false)
                then last_payment
                when
                    coalesce(
                        steady_month > schedule_start + grace_months + interest_only_months, true
                    )
                then steady_payment
            end as kept_payment,
            case
                when first_purchase < 0.9 * amount and age <= 12
                then greatest(amount - first_purchase - coalesce(drawn_later, 0), 0)
                else 0
            end as undrawn
        from shown
        inner join steps using (known_at, months_ago)
        inner join
            {{ ref("int_payback__outlook_models") }} as models
            on shown.known_at = models.known_at
            and models.population = 'value_loans'
    ),

    compared as (
        select
            *,
            {{ payback.scheduled_balance("months_due") }} as scheduled,
            {{ payback.months_since_due("months_due") }} as since_due,
            {{ payback.scheduled_payment("(grace_months + interest_only_months + months_between_payments)") }}
            as first_instalment,
            power(1 + annual_rate / 12, months_between_payments) - 1 as period_rate,
            coalesce(abs(annual_rate - opening_rate) > 1e-6, false) as is_repriced
        from rated
    ),

    placed as (
        select
            *,
            coalesce(
                scheduled is null
                or months_due >= term_months
                or contract_source = 'none'
                or (kept_payment is not null and debt > scheduled + amount / term_months)
                or (
                    repayment = 'level'
                    and balloon_share = 0
                    and undrawn = 0
                    and months_due >= grace_months + interest_only_months
                ),
                true
            ) as is_level,
            case
                when
                    kept_payment > 0
                    and not coalesce(abs(kept_payment / first_instalment - 1) <= 0.002, false)
                then kept_payment
                when opening_rate is null or contract_source = 'none'
                then nullif(usual_payment, 0) * months_between_payments
                else coalesce(first_instalment, nullif(usual_payment, 0) * months_between_payments)
            end as instalment
        from compared
    ),

    lasting as (
        select
            *,
            case
                when remaining_months > 0
                then remaining_months
                -- A payment ahead of the schedule shortens the loan, unless a lump sum ends it.
                when not is_level and (repayment in ('bullet', 'level') or balloon_share > 0)
                then term_months - months_due
                when not is_level
                then
                    greatest((term_months - months_due) * least((debt + undrawn) / scheduled, 1), 1)
                when
                    is_repriced
                    and kept_payment is null
                    and debt between 0.9 * scheduled and 1.1 * scheduled
                then term_months - months_due
                -- One that is behind, and keeps to no new payment, has half a year beyond its term.
                else
                    greatest(
                        least(
                            months_between_payments
                            * {{ payback.instalments_between("debt / power(1 + annual_rate / 12, coalesce(since_due, 0))", "0", "period_rate") }}
                            - coalesce(since_due, 0),
                            coalesce(
                                greatest(term_months - months_due, 0) + case
                                    when kept_payment > 1.01 * debt * period_rate then 120 else 6
                                end,
                                120
                            )
                        ),
                        1
                    )
            end as months_left
        from placed
    ),

    schedules as (
        select
            position_id,
            debt,
            undrawn,
            -- A flat-rate loan on new terms is taken to go on paying the same interest on its debt.
            annual_rate * case
                when is_level and repayment = 'flat'
                then least(greatest(amount / debt, 1), 3)
                else 1
            end as annual_rate,
            case when is_level then coalesce(since_due, 0) else months_due end as months_paid,
            least(months_left, {{ payback.longest_term() }}) as months_left,
            months_between_payments,
            {%- for name, plain in payback.plain_contract().items() if name != "months_between_payments" %}
                case
                    when is_level then {{ plain }} else {{ name }}
                end as {{ name }}{{ "," if not loop.last }}
            {%- endfor %}
        from lasting
    ),

    -- The last payment falls on a due date. Less than a twentieth of one is rounding.
    termed as (
        select
            *,
            case
                when months_between_payments = 1
                then months_paid + months_left
                else
                    grace_months
                    + months_between_payments
                    * ceil(
                        (months_paid + months_left - grace_months) / months_between_payments - 0.05
                    )
            end as term_months
        from schedules
    )

select
    position_id,
    annual_rate,
    (debt + undrawn) / {{ payback.owed_share("months_paid") }} as amount,
    undrawn,
    cast(months_paid as double) as months_paid,
    cast(greatest(term_months, months_paid + 1) as double) as term_months,
    {{ payback.contract_columns() }}
from termed
