-- One row per scorecard, rival, sample, acceptance rate and group of customers: those whom both
-- accept, those whom only one does, and the rest. A hash of the id breaks ties.
{{ payback.mart() }}

with

    rates as ({{ payback.acceptance_rates() }}),

    ranked as (
        select
            scores.scorecard,
            scores.rival,
            scores.sample,
            cast(worth.realised_value_in_horizon as decimal(28, 6)) as amount,
            worth.has_defaulted,
            {%- for side in ["ranking", "rival_ranking"] %}
                row_number() over (
                    partition by scores.scorecard, scores.rival, scores.sample
                    order by
                        scores.{{ side }} desc,
                        {{ payback.hash_number("tie", "scores.account_id") }} asc,
                        scores.account_id asc
                ) as {{ side }}_position,
            {%- endfor %}
            count(*) over (partition by scores.scorecard, scores.rival, scores.sample) as customers
        from {{ ref("int_payback__rival_scores") }} as scores
        inner join
            {{ ref("int_payback__realised_values") }} as worth
            on scores.account_id = worth.account_id
    ),

    pairs as (
        select
            scorecard,
            rival,
            sample,
            {{ payback.lowest_acceptance_rate("ranking_position", "customers") }} as own_from,
            {{ payback.lowest_acceptance_rate("rival_ranking_position", "customers") }}
            as rival_from,
            count(*) as accounts,
            sum(amount) as amount,
            count(case when has_defaulted then 1 end) as defaulters
        from ranked
        group by 1, 2, 3, 4, 5
    )

select
    scorecard,
    rival,
    sample,
    acceptance_rate,
    case
        when own_from <= acceptance_rate and rival_from <= acceptance_rate
        then 'both'
        when own_from <= acceptance_rate
        then 'scorecard_only'
        when rival_from <= acceptance_rate
        then 'rival_only'
        else 'neither'
    end as accepted_by,
    cast(sum(accounts) as bigint) as customers,
    cast(sum(amount) as double) as realised_value,
    {{ payback.divide("sum(defaulters)", "sum(accounts)") }} as default_rate
from pairs
cross join rates
group by 1, 2, 3, 4, 5
