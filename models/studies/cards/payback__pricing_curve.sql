-- One row per pricing scenario, model and monthly rate: the profit to expect from an applicant, if
-- those who would lose money are declined and the rest may turn the card down (eq. 11 and 20).
{{ payback.mart() }}

with

    demand as (
        select *
        from {{ ref("int_payback__take_up") }}
        where take_slope is not null and population = 'value_cards'
    ),

    offered as (
        select min(lowest_rate) as lowest_rate, max(highest_rate) as highest_rate from demand
    ),

    -- Scores are whole numbers, so many cards are alike. They share their mean line of take-up.
    applicants as (
        select
            scenario,
            model,
            monthly_good,
            transactor_probability,
            weight * count(*) as weight,
            {%- for name in ["take_log_odds", "take_slope"] %}
                {{ payback.exact_sum(name) }}
                / nullif(count({{ name }}), 0) as {{ name }}{{ "," if not loop.last }}
            {%- endfor %}
        from {{ ref("int_payback__pricing_applicants") }}
        left join
            (select account_id, take_log_odds, take_slope from demand) as lines using (account_id)
        where application_id is null
        group by scenario, model, monthly_good, transactor_probability, weight
    ),

    offers as (
        select
            terms.scenario,
            terms.model,
            terms.monthly_rate,
            terms.is_offered_rate,
            applicants.weight,
            {{ payback.expected_profit("applicants.monthly_good", "applicants.transactor_probability") }}
            as profit,
            take_intercept is null and lowest_rate is not null as is_measured,
            case
                when take_intercept is not null
                then {{ payback.take_probability("applicants.monthly_good") }}
                when 12 * terms.monthly_rate between lowest_rate - 1e-5 and highest_rate + 1e-5
                then {{ payback.take_at("12 * cast(terms.monthly_rate as double)") }}
            end as take
        from {{ ref("payback__pricing_terms") }} as terms
        inner join
            applicants on terms.scenario = applicants.scenario and terms.model = applicants.model
        cross join offered
    ),

    totals as (
        select
            scenario,
            model,
            monthly_rate,
            is_offered_rate,
            bool_or(is_measured) as is_measured,
            case
                when max(profit) <= 0
                then 'nobody'
                when min(profit) > 0
                then 'everybody'
                else 'some'
            end as accepts,
            {{ payback.exact_sum("weight") }} as applicants,
            {{ payback.exact_sum("case when profit > 0 then weight else 0 end") }} as accepted,
            {{ payback.exact_sum("take * case when profit > 0 then weight else 0 end") }} as takers,
            {{ payback.exact_sum("take * case when profit > 0 then weight * profit else 0 end") }}
            as profit
        from offers
        group by scenario, model, monthly_rate, is_offered_rate
    ),

    ranked as (
        select
            *,
            coalesce(profit, 0) > 0
            and row_number() over (
                partition by scenario, model order by profit desc nulls last, monthly_rate asc
            )
            = 1 as is_best,
            monthly_rate in (
                min(case when takers is not null then monthly_rate end) over (
                    partition by scenario, model
                ),
                max(case when takers is not null then monthly_rate end) over (
                    partition by scenario, model
                )
            ) as is_at_edge
        from totals
    )

select
    scenario,
    model,
    monthly_rate,
    {{ payback.divide("profit", "applicants") }} as expected_profit,
    is_best,
    is_offered_rate,
    accepts,
    {{ payback.divide("accepted", "applicants") }} as accepted_share,
    {{ payback.divide("takers", "accepted") }} as take_rate,
    concat(
        case
            when accepts = 'nobody'
            then 'Nobody is worth accepting at this rate. '
            when takers = 0
            then 'Nobody who is accepted takes the card at this rate. '
            when is_best and is_at_edge
            then 'The best rate is at an end of the grid, so a better one may lie beyond it. '
            else ''
        end,
        case
            when is_measured and takers is null
            then 'No such rate was offered, so its take-up is unknown.'
            when is_measured
            then 'Take-up is measured on the offers.'
            when takers is null
            then
                'Nothing shows who would take the card, so there is no best rate: add the input offers, or give take_intercept, take_rate_slope and take_good_slope in payback_pricing.'
            else 'The take function is assumed.'
        end
    ) as note
from ranked
