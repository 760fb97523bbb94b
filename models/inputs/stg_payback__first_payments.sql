-- One row per loan: its terms as given, and the first payments that it made while it was up to
-- date, which show its contract. An `age` counts months from the payout. The `larger` payment is
-- the first that is well above the first, as when a loan that paid interest alone begins to repay.
{%- set book = payback.loaded_book() %}
with

    -- An account that is there twice stops the run later, under its own name.
    accounts as (
        select
            account_id,
            min({{ payback.month_index("opened_on") }}) as opened_month,
            min(case when annual_rate > -1 then annual_rate end) as written_rate,
            min(case when instalment > 0 then instalment end) as given_instalment,
            min({{ payback.balloon_share() }}) as given_balloon_share,
            {%- for name in payback.plain_contract() if name != "balloon_share" %}
                min({{ name }}) as given_{{ name }},
            {%- endfor %}
            min(amount) as lent,
            min(term_months) as given_term
        from {{ ref("stg_payback__accounts_loaded") }}
        where found_origin is null
        group by account_id
        having
            coalesce(
                min(product) = 'instalment',
                min(term_months) > 0,
                {{ book.shape != "statements" }} and min(amount) > 0 and min(credit_limit) is null
            )
    ),

    spans as (
        select
            account_id,
            min(month_index) as first_row,
            max(month_index) as last_row,
            min(case when days_past_due > 0 or written_off > 0 then month_index end) as first_late,
            min(case when purchases > 0 then month_index end) as first_drawing,
            min(
                case when paid > 0 and coalesce(purchases, 0) <= 0 then month_index end
            ) as first_paid,
            max(case when paid > 0 then month_index end) as last_paid,
            cast(
                min_by(
                    purchases - coalesce(paid, - fees, 0),
                    case when purchases > 0 then month_index end
                ) as double
            ) as financed,
            {{ payback.divide("12 * sum(interest)", "sum(case when interest > 0 then balance + paid - interest end)") }}
            as shown_rate
        from {{ ref("stg_payback__written_months") }}
        where account_id in (select accounts.account_id from accounts)
        group by account_id
    ),

    -- The unit of a rate is settled later, from the statements that this helps to make. A loan that
    -- has shown no interest has the commonest unit among rates of its size.
    scaled as (
        select
            *,
            written_rate >= 1 as is_large,
            case
                when
                    {{ book.shape != "statements" }}
                    or not coalesce(written_rate > 0 and shown_rate > 0, false)
                then null
                {%- for ratio, scale in [(1e-3, 1e-4), (0.033, 1e-2), (0.25, 0.12), (4, 1), (35, 12)] %}
                    when shown_rate < {{ ratio }} * written_rate then {{ scale }}
                {%- endfor %}
                else 100
            end as own_scale
        from accounts
        left join spans using (account_id)
    ),

    usual as (
        select is_large, max_by(own_scale, loans - own_scale / 1000) as usual_scale
        from
            (
                select is_large, own_scale, count(own_scale) as loans
                from scaled
                where own_scale is not null
                group by is_large, own_scale
            ) as counted
        group by is_large
    ),

    loans as (
        select
            *,
            case
                when first_drawing <= coalesce(first_paid, first_drawing)
                then greatest(first_drawing, opened_month)
                {%- if book.shape == "transactions" %} else coalesce(opened_month, first_row - 1)
                {%- else %} else opened_month
                {%- endif %}
            end as start_month,
            -- A fee that is added to the debt at opening is repaid with it.
            case
                when financed between lent and 1.25 * lent then financed when lent > 0 then lent
            end as amount,
            coalesce(
                written_rate * coalesce(own_scale, usual_scale, 1),
                case when {{ book.shape == "statements" }} and shown_rate > 0 then shown_rate end
            ) as annual_rate
        from scaled
        left join usual using (is_large)
    ),

    -- A payoff is no instalment.
    months as (
        select
            account_id,
            month_index - start_month as age,
            first_paid - start_month as first_age,
            cast(interest as double) as interest,
            case
                when
                    paid > 0
                    and (
                        month_index - start_month >= given_term
                        or coalesce(balance > 0, month_index < last_paid or paid < amount / 2)
                    )
                then paid
            end as paid,
            -- Half way from interest alone to a level instalment.
            case
                when annual_rate > 1e-9 and given_term > 0
                then (1 + 1 / (1 - power(1 + annual_rate / 12, - given_term))) / 2
            end as larger_by
        from {{ ref("stg_payback__written_months") }}
        inner join loans using (account_id)
        where month_index > start_month and month_index < coalesce(first_late, 99999)
    ),

    firsts as (
        select account_id, max(case when age = first_age then paid end) as first_payment
        from months
        group by account_id
    ),

    payments as (
        select
            account_id,
            max(first_payment) as first_payment,
            {%- for name, test in {"second": "paid > 0", "larger": "paid > first_payment * larger_by"}.items() %}
                min(case when age > first_age and {{ test }} then age end) as {{ name }}_age,
                min_by(
                    paid, case when age > first_age and {{ test }} then age end
                ) as {{ name }}_payment,
            {%- endfor %}
            min_by(
                interest, case when age > first_age and paid > 0 then age end
            ) as second_interest,
            max(case when abs(paid / first_payment - 1) < 2e-3 then age end) as last_same_age,
            max(larger_by) as larger_by,
            count(case when age <= 12 and interest > 0 then 1 end) as year_months,
            {{ payback.money_sum("case when age <= 12 then interest end") }} as year_interest,
            {{ payback.money_sum("case when age <= 12 and interest > 0 then coalesce(paid, 0) - interest end") }}
            as year_principal
        from months
        inner join firsts using (account_id)
        group by account_id
    ),

    book as (select max(last_row) as book_end from spans)

select
    loans.*,
    -- Postings have a row only where something was posted.
    least(first_late - 1, {{ "book_end" if book.shape == "transactions" else "last_row" }})
    - start_month as sound_age,
    {{ book.shape == "transactions" }}
    or coalesce(first_row <= start_month + 1, true) as is_seen_whole,
    case when first_payment > 0 then first_paid - start_month end as first_age,
    first_payment,
    case when first_payment > 0 then second_age end as second_age,
    second_payment,
    second_interest,
    larger_age,
    larger_payment,
    larger_by,
    last_same_age,
    -- Once a fifth is repaid, interest on the whole amount is plainly more than on the balance.
    case
        when year_principal >= amount / 5 and annual_rate > 1e-9
        then abs(year_interest / (year_months * amount * annual_rate / 12) - 1) < 0.04
    end as charges_flat
from loans
cross join book
left join payments using (account_id)
where {{ payback.is_in_currency() }} or {{ book.shape != "statements" }}
