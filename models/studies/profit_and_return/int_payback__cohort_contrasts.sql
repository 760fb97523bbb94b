-- One row per month on book and measure: Welch's t for the first cohort against the last that has
-- had the month (paper 2, section 4). A cohort needs two values to have a variance.
with

    vintages as (select * from {{ ref("payback__vintages") }} where {{ payback.shows_profit() }}),

    measures as ({{ payback.measure_rows() }}),

    means as (
        {%- for measure in payback.measures() %}
            select
                month_on_book,
                '{{ measure }}' as measure,
                cohort_month as cohort,
                {{ "customers_with_" ~ measure if measure.endswith("return") else "customers" }}
                as customers,
                mean_{{ measure }} as mean
            from vintages {{ "union all" if not loop.last }}
        {%- endfor %}
    ),

    ends as (
        select month_on_book, measure, min(cohort) as first_cohort, max(cohort) as last_cohort
        from means
        where customers >= 2
        group by month_on_book, measure
        having min(cohort) < max(cohort)
    ),

    compared as (
        select
            means.*,
            means.cohort = ends.first_cohort as is_first,
            {{ payback.month_index("means.cohort") }} + means.month_on_book - 1 as month_index
        from means
        inner join ends on means.month_on_book = ends.month_on_book and means.measure = ends.measure
        where means.cohort in (ends.first_cohort, ends.last_cohort)
    ),

    observations as (
        select
            compared.*,
            case
                compared.measure
                {%- for measure in payback.measures() %}
                    when '{{ measure }}' then {{ payback.rounded_measure(measure) }}
                {%- endfor %}
            end as observed
        from {{ ref("payback__customer_months") }} as customer_months
        inner join
            compared
            on customer_months.month_on_book = compared.month_on_book
            and customer_months.month = {{ payback.month_start("compared.month_index") }}
    ),

    spreads as (
        select month_on_book, measure, cohort, max(observed) - min(observed) as spread
        from observations
        group by month_on_book, measure, cohort
    ),

    -- Measured in spreads, the squares of small returns keep their digits in an exact sum.
    cohorts as (
        select
            month_on_book,
            measure,
            cohort,
            is_first,
            customers,
            mean,
            power(spread, 2) * coalesce(
                {{ payback.exact_sum("power((observed - mean) / nullif(spread, 0), 2)") }}, 0
            )
            / (customers - 1)
            / customers as variance_of_mean
        from observations
        inner join spreads using (month_on_book, measure, cohort)
        group by month_on_book, measure, cohort, is_first, customers, mean, spread
    )

select
    months.month_on_book,
    measures.measure,
    early.cohort as first_cohort,
    late.cohort as last_cohort,
    early.customers as first_customers,
    late.customers as last_customers,
    early.mean as first_mean,
    late.mean as last_mean,
    (early.mean - late.mean)
    / nullif(sqrt(early.variance_of_mean + late.variance_of_mean), 0) as t_statistic,
    power(early.variance_of_mean + late.variance_of_mean, 2) / nullif(
        power(early.variance_of_mean, 2) / (early.customers - 1)
        + power(late.variance_of_mean, 2) / (late.customers - 1),
        0
    ) as degrees_of_freedom,
    case
        when early.cohort is null
        then 'fewer than two cohorts have two customers with this measure at this month'
        when early.variance_of_mean + late.variance_of_mean = 0
        then 'the measure does not vary within either cohort'
    end as reason
from (select distinct month_on_book from vintages) as months
cross join measures
left join
    cohorts as early
    on months.month_on_book = early.month_on_book
    and measures.measure = early.measure
    and early.is_first
left join
    cohorts as late
    on months.month_on_book = late.month_on_book
    and measures.measure = late.measure
    and not late.is_first
