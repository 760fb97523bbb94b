-- One row per backtest date and account opened in the twelve months after it: what was expected of
-- it then, and what it has done since. A book that cannot show its losses has nothing to judge by.
with

    valued as (
        select terms.margin_default_probability, own.*
        from {{ ref("int_payback__value_terms") }} as terms
        inner join {{ ref("int_payback__values") }} as own on terms.member_id = own.member_id
        where own.purpose = 'backtest'
    ),

    accounts as (
        select
            subjects.applies_at as known_at,
            subjects.subject_id,
            subjects.account_id,
            subjects.product,
            subjects.annual_rate,
            valued.member_id,
            valued.lent as expected_lent,
            valued.expected_value,
            valued.expected_value_so_far,
            valued.expected_loss,
            valued.value_per_unit,
            valued.default_probability,
            valued.margin_default_probability,
            realised.lent,
            realised.paid_out,
            realised.realised_value,
            realised.realised_value_in_horizon,
            realised.open_balance,
            realised.has_defaulted
        from {{ ref("int_payback__subjects") }} as subjects
        inner join
            {{ ref("int_payback__realised_values") }} as realised
            on subjects.account_id = realised.account_id
        cross join {{ ref("int_payback__visibility") }} as seen
        left join valued on subjects.subject_id = valued.subject_id
        where
            subjects.applies_at != 'now'
            and seen.shows_losses
            and realised.lent >= 0
            and realised.realised_value is not null
    )

select
    *,
    {{ payback.hash_number("tie", "account_id") }} as tie_order,
    cast({{ payback.hash_number("resample", "account_id") }} % 200 as integer) as account_group,
    count(member_id) over (partition by known_at, product) > 0 as has_value_model,
    -- What is still owed counts at par, which flatters whatever lends to the risky.
    2 * sum(cast(open_balance as decimal(28, 6))) over (partition by known_at)
    < sum(cast(paid_out as decimal(28, 6))) over (partition by known_at) as is_evidence
from accounts
