-- One row per run of a new account: what it is expected to be worth on the day that it opens. The
-- variation `none` is each account's or applicant's own. With no hurdle rate, what is discounted is
-- null.
{{ payback.built_in_batches("account", "cox") }}

with

    starts as (
        select *
        from {{ ref("int_payback__starts") }}
        where {{ payback.has_purpose("account", "cox") }}
    ),

    -- A backtest is judged on the months that the book has seen of each account, at the hurdle rate
    -- of its first: the cost of money is given, and is no part of the forecast.
    seen as (
        select
            start_id,
            coalesce(age_months, steps) as months_seen,
            realised.monthly_hurdle as own_hurdle
        from starts
        inner join {{ ref("int_payback__value_terms") }} using (member_id)
        inner join {{ ref("int_payback__realised_values") }} as realised using (account_id)
        where purpose = 'backtest'
    ),

    months as (
        select
            *,
            power(1 + monthly_hurdle, 1 - step) as discount,
            product = 'instalment' or step <= last_step as is_followed,
            -- What a card still owes at its horizon counts as lent, and not as cash that came back.
            case when product = 'revolving' and step = last_step then prepaid else 0 end as at_par
        from {{ ref("int_payback__workouts") }}
        inner join starts using (start_id)
        left join seen using (start_id)
        where {{ payback.has_purpose("account", "cox") }}
    ),

    amounts as (
        select
            start_id,
            step,
            is_followed,
            defaulting,
            discount * {{ payback.value_added("monthly_hurdle") }} as worth,
            case
                when is_followed and step <= months_seen
                then {{ payback.value_added("own_hurdle") }} * power(1 + own_hurdle, 1 - step)
            end as worth_so_far,
            discount * (written_off - recovered) as loss,
            discount * still_open as open_month,
            case when step < term_months then closing else 0 end as prepaying,
            case
                when product = 'revolving' and is_followed
                then (closing_balance + at_par) / last_step
                when product = 'instalment'
                then purchases
            end as lent,
            discount * ({{ payback.net_cash() }} - at_par) as cash
        from months
    ),

    running as (
        select
            *,
            sum(cash) over (
                partition by start_id order by step rows between unbounded preceding and current row
            ) as cash_so_far
        from amounts
    ),

    sums as (
        select
            start_id,
            {{ payback.exact_sum("lent") }} as lent,
            {{ payback.exact_sum("worth") }} as expected_value,
            {{ payback.exact_sum("worth_so_far") }} as expected_value_so_far,
            {{ payback.exact_sum("loss") }} as expected_loss,
            {{ payback.exact_sum("1000 * defaulting") }} / 1000 as default_probability,
            {{ payback.exact_sum("1000 * prepaying") }} / 1000 as prepayment_probability,
            {{ payback.exact_sum("open_month") }} as discounted_months_open,
            min(case when is_followed and cash_so_far >= 0 then step end) as payback_month
        from running
        group by start_id
    )

select
    purpose,
    variation,
    terms.member_id,
    terms.known_at,
    terms.population,
    terms.product,
    terms.subject_id,
    terms.account_id,
    terms.application_id,
    starts.annual_rate,
    lent,
    expected_value,
    expected_value_so_far,
    expected_value / nullif(lent, 0) as value_per_unit,
    least(default_probability, 1) as default_probability,
    prepayment_probability,
    expected_loss,
    case when expected_value >= 0 then payback_month end as payback_month,
    discounted_months_open
from sums
inner join starts using (start_id)
inner join {{ ref("int_payback__value_terms") }} as terms on starts.member_id = terms.member_id
