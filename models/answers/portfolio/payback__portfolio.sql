-- One row per attribute and band: what its accounts were lent, earned and lost. The attribute `all`
-- is the whole book.
{{ payback.mart() }}

{%- set amounts = ["lent", "balance", "revenue", "costs", "written_off", "recovered", "profit", "realised_value"] %}
{%- set exact = "decimal(38, 9)" %}
with

    accounts as (
        select
            subjects.subject_id,
            account_id,
            facts.first_month,
            facts.last_month,
            cast(summary.opening_debt as decimal(28, 6)) as opening_debt
        from {{ ref("int_payback__accounts") }} as facts
        inner join {{ ref("int_payback__subjects") }} as subjects using (account_id)
        inner join {{ ref("payback__account_summary") }} as summary using (account_id)
        where subjects.applies_at is null
    ),

    -- What is earned so far takes the balance at par, and the present value takes its place.
    outlooks as (
        select
            account_id,
            coalesce(provision, case when not is_unforeseen then 0 end) as provision,
            case
                when not is_unforeseen
                then
                    coalesce(value_at_month_end, realised_value) + coalesce(
                        (case when stage = 4 then 0 else present_value end - balance) / power(
                            1 + monthly_hurdle,
                            greatest(coalesce(last_whole_month - first_use_month, 0), 0)
                        ),
                        0
                    )
            end as lifetime_value
        from
            (
                select
                    account_id,
                    outlook.provision,
                    outlook.stage,
                    outlook.present_value,
                    outlook.balance,
                    realised.value_at_month_end,
                    realised.realised_value,
                    realised.monthly_hurdle,
                    facts.first_use_month,
                    book.last_whole_month,
                    outlook.stage is null
                    and realised.open_balance > 0
                    and facts.first_month <= book.last_whole_month as is_unforeseen
                from {{ ref("int_payback__realised_values") }} as realised
                inner join {{ ref("int_payback__accounts") }} as facts using (account_id)
                left join {{ ref("payback__account_outlook") }} as outlook using (account_id)
                cross join {{ ref("stg_payback__book") }} as book
            ) as joined
    ),

    summaries as (
        select
            accounts.subject_id,
            {%- for amount in amounts + ["balance_years"] %}
                cast(summary.{{ amount }} as {{ exact }}) as {{ amount }},
            {%- endfor %}
            -- A ratio takes both of its parts from the accounts of which both are known.
            cast(
                case
                    when summary.lent is not null then summary.written_off - summary.recovered
                end as {{ exact }}
            ) as loss_on_lent,
            cast(
                case when summary.written_off is not null then summary.lent end as {{ exact }}
            ) as lent_with_loss,
            cast(outlooks.provision as {{ exact }}) as provision,
            cast(
                case
                    when summary.realised_value is not null then outlooks.lifetime_value
                end as {{ exact }}
            ) as lifetime_value,
            cast(
                case when summary.realised_value is not null then summary.lent end as {{ exact }}
            ) as lent_with_value,
            cast(summary.has_defaulted as integer) as defaulted,
            cast(summary.was_covered as integer) as covered
        from {{ ref("payback__account_summary") }} as summary
        inner join accounts on summary.account_id = accounts.account_id
        inner join outlooks on summary.account_id = outlooks.account_id
    ),

    totals as (
        select
            band_id,
            count(*) as accounts,
            count(lent) as accounts_with_lent,
            count(realised_value) as accounts_with_value,
            {%- for amount in amounts + ["balance_years", "loss_on_lent", "lent_with_loss", "lent_with_value"] %}
                cast(sum({{ amount }}) as double) as {{ amount }},
            {%- endfor %}
            -- One debt that is not projected would leave either sum too rosy.
            case
                when count(lifetime_value) = count(realised_value)
                then cast(sum(lifetime_value) as double)
            end as lifetime_value,
            case
                when count(provision) = count(*) then cast(sum(provision) as double)
            end as provision,
            {{ payback.divide("sum(defaulted)", "count(defaulted)") }} as default_rate,
            {{ payback.divide("sum(covered)", "count(covered)") }} as share_covered
        from summaries
        inner join {{ ref("int_payback__account_bands") }} using (subject_id)
        group by band_id
    ),

    -- A month's cash is its profit less the growth of the balance. So debt from before the first
    -- statement is bought at par, and what is owed on the last is sold at par.
    account_months as (
        select
            accounts.subject_id,
            ledger.month_index,
            ledger.interest
            + ledger.fees
            + ledger.commission
            - ledger.costs
            - ledger.written_off
            + ledger.recovered as profit,
            case
                when ledger.month_index < accounts.last_month then ledger.balance else 0
            end as carried_on
        from {{ ref("int_payback__ledger") }} as ledger
        inner join accounts on ledger.account_id = accounts.account_id
        union all
        select subject_id, first_month - 1 as month_index, 0 as profit, opening_debt as carried_on
        from accounts
        where opening_debt > 0
    ),

    band_months as (
        select band_id, month_index, sum(profit) as profit, sum(carried_on) as carried_on
        from account_months
        inner join {{ ref("int_payback__account_bands") }} using (subject_id)
        group by band_id, month_index
    ),

    -- An account's months have no gaps, so whatever is carried on is in the band's next row.
    flows as (
        select
            band_id,
            month_index - min(month_index) over (partition by band_id) as months,
            cast(
                profit
                - carried_on
                + coalesce(
                    lag(carried_on) over (partition by band_id order by month_index), 0
                ) as double
            ) as cash
        from band_months
    ),

    rates as ({{ payback.internal_rates("flows") }})

select
    attribute,
    band,
    band_order,
    lower_bound,
    upper_bound,
    accounts,
    {%- for amount in amounts %} {{ amount }}, {%- endfor %}
    accounts_with_lent,
    accounts_with_value,
    balance_years,
    {{ payback.return_on("revenue", "balance_years") }} as yield,
    {{ payback.return_on("loss_on_lent", "lent_with_loss") }} as loss_rate,
    {{ payback.return_on("written_off - recovered", "balance_years") }} as annual_loss_rate,
    default_rate,
    case when profit is not null and balance_years > 0 then irr end as irr,
    share_covered,
    attribute = 'all' as is_total,
    lifetime_value,
    {{ payback.return_on("lifetime_value", "lent_with_value") }} as lifetime_value_per_unit,
    provision
from totals
inner join ({{ payback.bands() }}) as bands using (band_id)
left join rates using (band_id)
