{#- One of the confidence bounds of a probability, on the log-log scale, which keeps it inside
(0, 1). `side` is -1 for the lower and 1 for the upper. -#}
{% macro probability_bound(probability, variance, side) -%}
    case
        when {{ probability }} > 1e-12 and {{ probability }} < 1 - 1e-12
        then
            power(
                {{ probability }},
                exp(
                    least(
                        {{ side }}
                        * {{ payback.z_95() }}
                        * sqrt(greatest({{ variance }}, 0))
                        / ({{ probability }} * ln({{ probability }})),
                        50
                    )
                )
            )
    end
{%- endmacro %}


{#- The Aalen-Johansen estimate, as a query with one row per `keys` and month on book. `loans` has
those keys, `entry_month`, `exit_month`, `is_event` and `is_ended` (by any outcome). -#}
{% macro incidence_curves(loans, keys) -%}
    {%- set keys = keys | join(", ") -%}
    with

        months as ({{ payback.whole_numbers("month_on_book", 1, 1200) }}),

        spells as (
            select {{ keys }}, entry_month, exit_month, is_event, is_ended, count(*) as loans
            from {{ loans }}
            group by {{ keys }}, entry_month, exit_month, is_event, is_ended
        ),

        counts as (
            select
                {{ keys }},
                month_on_book,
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
