with
    assumed as (
        select
            scenario,
            max(weight) as weight,
            string_agg(distinct as_number(default_factor, 2), ' and ' order by as_number(default_factor, 2)) as factors
        from provision_assumptions
        group by scenario
    ),
    paths as (
        select scenario, string_agg(words(driver) || ' ' || as_number(value, if(abs(value) < 1, 3, 1)), '; ' order by driver) as drivers
        from scenario_paths
        where months_ahead = 12
        group by scenario
    ),
    year as (
        select scenario, sum(payments) as payments, sum(written_off) as written_off
        from book_projection
        where months_ahead <= 12
        group by scenario
    ),
    planned as (
        select scenario, sum(profit) as profit, sum(funding_need) as funding_need
        from budget
        where months_ahead <= 12
        group by scenario
    ),
    provided as (select scenario, sum(provision) as provision from provisions group by scenario)
select
    words(scenario) as "Scenario",
    as_share(weight) as "Weight",
    coalesce(drivers, '–') as "The economy in a year",
    factors as "Further factor on defaults",
    {'Profit': as_count(profit), 'Need for funds': as_count(funding_need)} as "Next twelve months",
    {'Payments': as_count(payments), 'Write-offs': as_count(written_off)} as "Of today’s accounts",
    as_count(provision) as "Provision"
from assumed
inner join year using (scenario)
left join paths using (scenario)
left join planned using (scenario)
left join provided using (scenario)
order by written_off, assumed.scenario
