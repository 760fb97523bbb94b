-- One row per loan: its terms and its contract, with the `source` of that. What is `given` stands,
-- and the rest is `inferred` from its first payments. A loan that does not show it takes the
-- `usual` one that suits what it has done so far. If it has paid and none suits, the source is
-- `none`.
{%- set plain = payback.plain_contract() %}
{%- set kind = "repayment, months_between_payments, grace_months, interest_only_months" %}
with

    loans as (select * from {{ ref("stg_payback__first_payments") }}),

    shown as (select * from {{ ref("stg_payback__shown_contracts") }}),

    -- A loan counts half as much as one that showed its contract a year later.
    weighed as (
        select
            shown.*,
            cast(
                power(
                    5e-1,
                    least(
                        coalesce(
                            greatest(max(start_month) over () - start_month - shown_age, 0), 0
                        ),
                        120
                    )
                    / 12e0
                ) as decimal(18, 9)
            ) as weight
        from shown
        inner join loans using (account_id)
    ),

    by_term as (
        select {{ kind }}, balloon_share > 0 as has_balloon, term_months, sum(weight) as weight
        from weighed
        group by 1, 2, 3, 4, 5, 6
    ),

    commonest as (
        select
            {{ kind }},
            balloon_share > 0 as has_balloon,
            round({{ payback.exact_sum("balloon_share") }} / count(*), 4) as balloon_share,
            sum(weight) as weight
        from weighed
        group by 1, 2, 3, 4, 5
        order by 7 desc, 1, 2, 3, 4, 5
        limit 12
    ),

    -- A book that is too young to show a bullet has loans that have paid interest alone so far.
    unproven as (
        select account_id
        from loans
        where
            second_age - first_age = 1
            and larger_age is null
            and first_payment / nullif(amount * annual_rate / 12, 0)
            between 0.88 and least(1.12, larger_by)
            and not exists (
                select 1
                from shown
                where shown.repayment = 'bullet' or shown.interest_only_months > 0
            )
    ),

    known as (
        select *
        from commonest
        {%- for repayment in ["level", "bullet"] %}
            union all
            select
                '{{ repayment }}' as repayment,
                1 as months_between_payments,
                0 as grace_months,
                0 as interest_only_months,
                false as has_balloon,
                0e0 as balloon_share,
                {%- if repayment == "level" %} 0 as weight
            {%- else %} count(*) as weight from unproven

            {%- endif %}
        {%- endfor %}
    ),

    -- A rare contract may be a chance match, and is given to no other loan.
    usual as (
        select *
        from (select *, max(weight) over () as most from known) as compared
        where 20 * weight > most or (weight = 0 and repayment = 'level')
    ),

    candidates as (
        select
            loans.*,
            given_term as term_months,
            case when last_same_age < given_term then first_payment end as last_same_payment,
            usual.weight,
            concat(
                usual.repayment,
                usual.has_balloon,
                cast(usual.months_between_payments as integer),
                '/',
                cast(usual.grace_months as integer),
                '/',
                cast(usual.interest_only_months as integer)
            ) as kind,
            by_term.weight as weight_in_term,
            {%- for name in plain %} usual.{{ name }}, {%- endfor %}
            {%- for name in plain %}
                coalesce(given_{{ name }} = usual.{{ name }}, true) {{ "and" if not loop.last }}
            {%- endfor %} as agrees
        from loans
        inner join usual on {{ payback.fits_term("usual", "given_term") }}
        left join
            by_term on given_term = by_term.term_months
            {%- for name in (kind ~ ", has_balloon").split(", ") %}
                and usual.{{ name }} = by_term.{{ name }}
            {%- endfor %}
        where loans.account_id not in (select shown.account_id from shown)
    ),

    tried as (
        select
            *,
            {%- for each in ["first", "second", "last_same"] %}
                {{ payback.payment_error([each]) }} as {{ each }}_error,
            {%- endfor %}
            coalesce(
                abs(
                    {{ payback.scheduled_payment("(grace_months + interest_only_months + months_between_payments)") }}
                    / given_instalment
                    - 1
                )
                <= 0.015,
                false
            ) as has_instalment,
            -- Contracts that suit alike are drawn by lot, in their shares, so that totals come
            -- right.
            case
                when weight > 0
                then
                    - ln(
                        ({{ payback.hash_number("contract", "concat(account_id, ' ', kind)") }} + 1)
                        / 4294967297e0
                    )
                    / coalesce(weight_in_term, weight)
                else 1e99
            end as lot,

            -- No payment that it would have asked for has been let pass.
            coalesce(
                case
                    when first_age is null
                    then not is_seen_whole or grace_months + months_between_payments > sound_age
                    when second_age is null
                    then first_age + months_between_payments > sound_age
                end,
                true
            ) as is_on_time
        from candidates
    ),

    suited as (
        select
            *,
            row_number() over (
                partition by account_id
                order by
                    agrees desc,
                    {%- for most in [0.015, 0.25] %}
                        greatest(first_error, second_error, last_same_error) > {{ most }},
                    {%- endfor %}
                    is_on_time desc,
                    has_instalment desc,
                    weight_in_term is null,

                    lot,
                    weight desc,
                    {{ payback.contract_columns() }}
            ) as preference
        from tried
    ),

    contracts as (
        select
            loans.account_id,
            loans.opened_month,
            loans.start_month + coalesce(shown.delay, 0) as start_month,
            loans.lent,
            loans.amount,
            loans.annual_rate,
            loans.given_instalment,
            loans.given_term,
            coalesce(
                shown.term_months, case when loans.given_term > 0 then loans.given_term end
            ) as term_months,
            {%- for name, value in plain.items() %}
                coalesce(
                    loans.given_{{ name }}, shown.{{ name }}, suited.{{ name }}, {{ value }}
                ) as {{ name }},
            {%- endfor %}
            case
                when
                    {% for name in plain %}
                        loans.given_{{ name }} is not null {{ "or" if not loop.last }}
                    {% endfor %}
                then 'given'
                when shown.account_id is not null
                then 'inferred'
                when least(suited.first_error, suited.second_error) > 0.25
                then 'none'
                else 'usual'
            end as source
        from loans
        left join shown on loans.account_id = shown.account_id
        left join suited on loans.account_id = suited.account_id and suited.preference = 1
    ),

    -- Terms that contradict each other stop the run, but not before this is built.
    possible as (
        select
            account_id,
            opened_month,
            start_month,
            lent,
            amount,
            annual_rate,
            given_instalment,
            given_term,
            term_months,
            source,
            {%- for name, value in plain.items() %}
                case
                    when {{ payback.contradiction() }} is null then {{ name }} else {{ value }}
                end as {{ name }}{{ "," if not loop.last }}
            {%- endfor %}
        from contracts
    ),

    rated as (
        select
            account_id,
            opened_month,
            start_month,
            lent,
            amount,
            given_instalment,
            given_term,
            term_months,
            source,
            annual_rate / 12 as monthly_rate,
            coalesce(annual_rate, 0) as annual_rate,
            {{ payback.contract_columns() }}
        from possible
    )

select
    *,
    repayment = 'level'
    and balloon_share = 0
    and months_between_payments = 1
    and grace_months + interest_only_months = 0 as is_plain,
    coalesce(
        given_instalment,
        {{ payback.scheduled_payment("least(grace_months + interest_only_months + months_between_payments, term_months)") }}
    ) as instalment
from rated
