-- One row per date and valued account of the last twelve months of lending up to it: the year's
-- business on which a policy is chosen and sized.
with

    recent as (
        select
            valued.known_at,
            valued.subject_id,
            valued.account_id,
            valued.member_id,
            valued.product,
            valued.lent,
            valued.expected_value,
            valued.expected_loss,
            samples.fit_order,
            models.monthly_hurdle,
            coalesce(accounts.opened_month, accounts.first_month) as opened_month,
            max(coalesce(accounts.opened_month, accounts.first_month)) over (
                partition by valued.known_at
            ) as last_opened
        from {{ ref("int_payback__values") }} as valued
        inner join
            {{ ref("int_payback__known_accounts") }} as accounts
            on valued.known_at = accounts.known_at
            and valued.account_id = accounts.account_id
        inner join
            {{ ref("int_payback__samples") }} as samples
            on accounts.customer_id = samples.customer_id
        inner join
            (
                select distinct known_at, monthly_hurdle from {{ ref("int_payback__value_models") }}
            ) as models
            on valued.known_at = models.known_at
        where valued.purpose = 'account' and valued.value_per_unit is not null
    )

select
    known_at,
    subject_id,
    account_id,
    member_id,
    product,
    opened_month,
    fit_order,
    lent,
    expected_value,
    expected_loss,
    monthly_hurdle,
    {{ not payback.setting("frozen") }}
    and row_number() over (partition by known_at order by fit_order, account_id)
    <= {{ payback.setting("fit_sample") }} as is_training
from recent
where opened_month > last_opened - 12
