-- One row per loan whose first payments show its contract. Their timing gives the grace, the months
-- between payments and those of interest alone, and their size picks one of the `kinds`.
{%- set repaying = "(given_term - grace_months - interest_only_months)" %}
with

    -- A book without payments may still give each loan's instalment.
    book as (
        select count(first_payment) = 0 as has_no_payments
        from {{ ref("stg_payback__first_payments") }}
    ),

    seen as (
        select
            {%- for name in "account_id amount annual_rate given_term is_seen_whole sound_age second_interest larger_by last_same_age charges_flat".split() %}
                {{ name }},
            {%- endfor %}
            {%- for each in ["first", "second"] %}
                case
                    when has_no_payments then {{ loop.index }} else {{ each }}_age
                end as {{ each }}_age,
                case
                    when has_no_payments then given_instalment else {{ each }}_payment
                end as {{ each }}_payment,
            {%- endfor %}
            larger_age as next_age,
            larger_payment as next_payment
        from {{ ref("stg_payback__first_payments") }}
        cross join book
        where amount > 0 and given_term > 0 and annual_rate >= 0
    ),

    spaced as (
        select
            *,
            coalesce(
                second_age - first_age, case when first_age = given_term then given_term end
            ) as months_between_payments
        from seen
        where first_payment > 0
    ),

    timed as (
        select
            *,
            case
                when is_seen_whole then first_age - months_between_payments else 0
            end as grace_months,
            power(1 + annual_rate / 12, months_between_payments) - 1 as period_rate
        from spaced
        where months_between_payments between 1 and first_age
    ),

    compared as (
        select
            *,
            power(1 + annual_rate / 12, grace_months) as grown,
            coalesce(
                first_payment
                / nullif(amount * power(1 + annual_rate / 12, grace_months) * period_rate, 0)
                between 0.88 and least(1.12, larger_by),
                false
            ) as pays_interest_alone
        from timed
    ),

    -- A loan that has paid interest alone shows nothing more until it repays, or nears its end.
    loans as (
        select
            *,
            pays_interest_alone and coalesce(next_age, given_term) >= given_term as is_bullet,
            case
                when pays_interest_alone and next_age < given_term
                then next_age - months_between_payments - grace_months
                else 0
            end as interest_only_months,
            case when pays_interest_alone then next_age end as larger_age,
            case when pays_interest_alone then next_payment end as larger_payment,
            case when pays_interest_alone then next_payment else first_payment end as instalment
        from compared
        where
            not pays_interest_alone
            or next_age is not null
            or sound_age >= given_term - months_between_payments
    ),

    -- The last three have one figure that is free to match the instalment, and so are tried last.
    kinds as (
        select listed.*
        from
            (
                -- fmt: off
                values
                (1, 'level',           'none'),
                (2, 'level',           'delay'),
                (3, 'equal_principal', 'none'),
                (4, 'flat',            'none'),
                (5, 'bullet',          'none'),
                (6, 'level',           'term'),
                (7, 'level',           'balloon'),
                (8, 'equal_principal', 'balloon')
                -- fmt: on
            ) as listed(place, repayment, free_figure)
    ),

    solved as (
        select
            loans.*,
            kinds.*,
            grace_months
            + interest_only_months
            + months_between_payments
            * {{ payback.instalments_between("amount * grown", "0", "period_rate") }}
            as implied_term,
            case
                when free_figure != 'balloon'
                then 0
                when repayment = 'level' and period_rate > 1e-9
                then
                    grown
                    - (instalment / amount - grown * period_rate)
                    * (power(1 + annual_rate / 12, {{ repaying }}) - 1)
                    / period_rate
                else
                    grown
                    - (instalment / amount - grown * period_rate)
                    * {{ repaying }}
                    / months_between_payments
            end as implied_balloon
        from loans
        inner join
            kinds
            on is_bullet = (repayment = 'bullet')
            and (free_figure != 'delay' or grace_months = 1)
        where grace_months + interest_only_months + months_between_payments <= given_term
    ),

    candidates as (
        select
            {%- for name in "account_id amount annual_rate given_term place repayment free_figure months_between_payments interest_only_months implied_term implied_balloon charges_flat last_same_age second_interest".split() %}
                {{ name }},
            {%- endfor %}
            {%- for each in ["first", "second", "larger"] %}
                {{ each }}_age, {{ each }}_payment,
            {%- endfor %}
            -- Many lenders ask for the first instalment a month late, and charge nothing for the
            -- wait.
            case when free_figure = 'delay' then 1 else 0 end as delay,
            case when free_figure = 'delay' then 0 else grace_months end as grace_months,
            case
                when free_figure = 'term' then round(implied_term) else given_term
            end as term_months,
            round(implied_balloon, 4) as balloon_share
        from solved
        where
            case
                free_figure
                when 'term'
                then
                    round(implied_term) != given_term
                    and implied_term
                    between grace_months + interest_only_months + 1 and {{ payback.longest_term() }}
                when 'balloon'
                then implied_balloon between 0.05 and 0.95 and second_age is not null
                else repayment != 'flat' or coalesce(charges_flat, true)
            end
    ),

    tried as (
        select
            *,
            {{ payback.payment_error(["first", "second", "larger"], "delay") }} as error,
            second_interest / nullif(
                annual_rate
                / 12
                * {{ payback.interest_base(payback.scheduled_balance("(second_age - delay - 1)")) }},
                0
            ) as interest_ratio
        from candidates
    ),

    -- A payment at another rate than the loan's own says nothing of its kind.
    matching as (
        select
            *,
            count(case when place <= 5 or error < 2e-3 then 1 end) over alike
            >= greatest((select count(*) / 10 from loans), 10) as is_common,
            error * first_payment < 0.021
            and not coalesce(
                months_between_payments = 1
                and second_interest > 0
                and abs(interest_ratio - 1) > 2e-3,
                false
            ) as is_exact,
            avg(
                case
                    when free_figure = 'term' and last_same_age >= given_term - 1
                    then case when last_same_age > given_term then 1e0 else 0 end
                end
            ) over ()
            > 0.5 as outlive_terms
        from tried
        where
            (error <= 0.015 or (repayment = 'flat' and charges_flat and error <= 0.3))
            and (
                months_between_payments > 1
                or not coalesce(
                    second_interest > 0 and interest_ratio not between 0.85 and 1.15, false
                )
            )
        window
            alike as (
                partition by place, months_between_payments, grace_months, interest_only_months
            )
    ),

    terms as (
        select given_term as book_term
        from {{ ref("stg_payback__first_payments") }}
        group by given_term
        having count(*) >= 5
    ),

    -- A borrower can pay any sum by chance, so a rare contract must match exactly.
    believed as (
        select
            *,
            row_number() over (
                partition by account_id
                order by
                    case when place = 1 and error < 3e-3 then 0 when place <= 5 then 1 else 2 end,
                    case when free_figure = 'term' then 0 else round(error, 4) end,
                    place
            ) as preference
        from matching
        left join terms on term_months = book_term
        where
            case
                free_figure
                when 'term'
                then
                    case
                        when term_months < given_term
                        then error < 5e-4 and book_term is not null
                        else is_common and outlive_terms
                    end
                when 'delay'
                then is_common
                when 'balloon'
                then
                    (is_common and error < 2e-3)
                    or (
                        is_exact
                        and grace_months = 0
                        and abs(100 * implied_balloon - round(100 * implied_balloon)) < 5e-3
                    )
                else
                    (
                        repayment = 'level'
                        and months_between_payments = 1
                        and grace_months + interest_only_months = 0
                    )
                    or is_common
                    or is_exact
            end
    )

select
    account_id,
    coalesce(
        larger_age, case when repayment = 'bullet' then term_months end, second_age, first_age
    ) as shown_age,
    delay,
    cast(term_months as integer) as term_months,
    {{ payback.contract_columns() }}
from believed
where preference = 1
