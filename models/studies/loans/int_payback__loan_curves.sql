-- One row per risk, curve and month on book with a loan at risk: the Aalen-Johansen estimate. A
-- curve is a cohort's, a score group's in one sample, or with neither the whole book's.
{%- set keys = "risk, cohort, model, score_group, sample" %}
with

    risks as ({{ payback.loan_risks() }}),

    months as ({{ payback.whole_numbers("month_on_book", 1, 1200) }}),

    -- Default, prepayment and maturity compete, and only open loans are censored. A score group's
    -- month is for a loan whose term runs that long, so there maturity censors too.
    loans as (
        select
            risk,
            case when is_by_cohort then {{ payback.month_start("opened_month") }} end as cohort,
            null as model,
            null as score_group,
            null as sample,
            entry_month,
            exit_month,
            outcome = event as is_event,
            outcome <> 'open' as is_ended
        from {{ ref("int_payback__loans") }}
        cross join risks
        cross join (values (true), (false)) as scopes(is_by_cohort)
        where left_out_for is null
        union all
        select
            risk,
            null as cohort,
            scores.model,
            scores.score_group,
            samples.sample,
            samples.entry_month,
            samples.exit_month,
            samples.outcome = risks.event as is_event,
            samples.outcome in (risks.event, risks.competing_event) as is_ended
        from {{ ref("payback__loan_scores") }} as scores
        inner join {{ ref("int_payback__loan_samples") }} as samples using (account_id)
        inner join risks using (risk)
    ),

    -- Where loans enter late, a curve starts once 30 are at risk, or half of them, so that no
    -- early loan decides it alone.
    spells as (
        select
            {{ keys }},
            entry_month,
            exit_month,
            count(*) as loans,
            count(case when is_event then 1 end) as events,
            count(case when is_ended then 1 end) as endings,
            case
                when max(entry_month) over curve > 0
                then least(30, sum(count(*)) over curve / 2)
                else 0
            end as least_at_risk
        from loans
        group by {{ keys }}, entry_month, exit_month
        window curve as (partition by {{ keys }})
    ),

    every_count as (
        select
            {{ keys }},
            month_on_book,
            max(least_at_risk) as least_at_risk,
            max(sum(loans)) over (partition by {{ keys }}) as most_at_risk,
            cast(sum(loans) as double) as at_risk,
            cast(
                sum(case when month_on_book = exit_month then events else 0 end) as double
            ) as events,
            cast(
                sum(case when month_on_book = exit_month then endings else 0 end) as double
            ) as endings
        from spells
        inner join months on month_on_book > entry_month and month_on_book <= exit_month
        group by {{ keys }}, month_on_book
    ),

    counts as (
        select
            *,
            min(
                case when at_risk >= least(least_at_risk, most_at_risk) then month_on_book end
            ) over (partition by {{ keys }}) as first_month
        from every_count
    ),

    running as (
        select
            *,
            exp(
                coalesce(sum(ln(greatest(1 - endings / at_risk, 1e-300))) over earlier, 0)
            ) as still_running,
            coalesce(
                {{ payback.divide("endings", "at_risk * (at_risk - endings)") }}, 0
            ) as greenwood
        from counts
        where month_on_book >= first_month
        window
            earlier as (
                partition by {{ keys }}
                order by month_on_book
                rows between unbounded preceding and 1 preceding
            )
    ),

    curves as (
        select
            *,
            least(sum(still_running * events / at_risk) over so_far, 1) as incidence,
            exp(sum(ln(greatest(1 - events / at_risk, 1e-300))) over so_far) as kaplan_meier,
            still_running * events / power(at_risk, 2) as covariance
        from running
        window so_far as (partition by {{ keys }} order by month_on_book)
    ),

    -- The delta-method variance, with its sums over (F(t) - F(s)) multiplied out.
    variances as (
        select
            *,
            power(incidence, 2) * sum(greenwood) over so_far
            - 2 * incidence * sum(incidence * greenwood + covariance) over so_far
            + sum(
                power(incidence, 2) * greenwood
                + 2 * incidence * covariance
                + still_running * covariance * (1 - events / at_risk)
            ) over so_far as incidence_variance
        from curves
        window so_far as (partition by {{ keys }} order by month_on_book)
    )

select
    {{ keys }},
    month_on_book,
    cast(at_risk as bigint) as at_risk,
    cast(events as bigint) as events,
    kaplan_meier,
    incidence
    -- On the log-log scale, which keeps the bounds inside (0, 1).
    {%- for bound, side in {"lower_bound": -1, "upper_bound": 1}.items() %}
        ,
        case
            when incidence > 1e-12 and incidence < 1 - 1e-12
            then
                power(
                    incidence,
                    exp(
                        least(
                            {{ side }}
                            * {{ payback.z_95() }}
                            * sqrt(greatest(incidence_variance, 0))
                            / (incidence * ln(incidence)),
                            50
                        )
                    )
                )
        end as {{ bound }}
    {%- endfor %}
from variances
