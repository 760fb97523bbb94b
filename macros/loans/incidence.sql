{#- The Aalen-Johansen estimate, as a query with one row per `keys` and month on book. `loans` has
those keys, `entry_month`, `exit_month`, `is_event` and `is_ended` (by any outcome).
Where loans enter late, a curve starts once 30 are at risk, or half of them, so that no early loan
decides it alone. -#}
{% macro incidence_curves(loans, keys) -%}
    {%- set keys = keys | join(", ") -%}
    with

        months as ({{ payback.whole_numbers("month_on_book", 1, 1200) }}),

        spells as (
            select
                {{ keys }},
                entry_month,
                exit_month,
                is_event,
                is_ended,
                count(*) as loans,
                case
                    when max(entry_month) over (partition by {{ keys }}) > 0
                    then least(30, sum(count(*)) over (partition by {{ keys }}) / 2)
                    else 0
                end as least_at_risk
            from {{ loans }}
            group by {{ keys }}, entry_month, exit_month, is_event, is_ended
        ),

        every_count as (
            select
                {{ keys }},
                month_on_book,
                max(least_at_risk) as least_at_risk,
                cast(sum(loans) as double) as at_risk,
                cast(
                    sum(
                        case when month_on_book = exit_month and is_event then loans else 0 end
                    ) as double
                ) as events,
                cast(
                    sum(
                        case when month_on_book = exit_month and is_ended then loans else 0 end
                    ) as double
                ) as endings
            from spells
            inner join months on month_on_book > entry_month and month_on_book <= exit_month
            group by {{ keys }}, month_on_book
        ),

        sized as (
            select
                *,
                at_risk
                >= least(least_at_risk, max(at_risk) over (partition by {{ keys }})) as is_enough
            from every_count
        ),

        counts as (
            select
                *,
                min(case when is_enough then month_on_book end) over (
                    partition by {{ keys }}
                ) as first_month
            from sized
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
            window
                so_far as (
                    partition by {{ keys }}
                    order by month_on_book
                    rows between unbounded preceding and current row
                )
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
            window
                so_far as (
                    partition by {{ keys }}
                    order by month_on_book
                    rows between unbounded preceding and current row
                )
        )

    select
        {{ keys }},
        month_on_book,
        cast(at_risk as bigint) as at_risk,
        cast(events as bigint) as events,
        kaplan_meier,
        incidence,
        {{ payback.probability_bound("incidence", "incidence_variance", -1) }} as lower_bound,
        {{ payback.probability_bound("incidence", "incidence_variance", 1) }} as upper_bound
    from variances
{%- endmacro %}
