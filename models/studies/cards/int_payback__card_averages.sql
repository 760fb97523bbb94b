-- One row per pricing scenario and card use (`all`, `transactor`, `revolver`): what the average
-- labelled card did in a month of its window, with bad cards weighted by the prior correction.
{%- set months = payback.setting("outcome_months") %}
{%- set amounts = ["purchases", "commission", "repayments", "interest", "carried", "billed", "unexplained_growth"] %}
with

    given as ({{ payback.given_pricing_rows() }}),

    classes as (
        select
            is_transactor,
            is_bad,
            count(*) as cards,
            {%- for amount in amounts %} sum(windows.{{ amount }}) as {{ amount }}, {%- endfor %}
            {{ payback.exact_sum("windows.billed * windows.annual_rate / 12") }}
            as contract_interest,
            sum(
                case when windows.annual_rate is not null then windows.billed end
            ) as contract_billed
        from {{ ref("int_payback__card_windows") }} as windows
        where status = 'labelled'
        group by is_transactor, is_bad
    ),

    book as (
        select
            {{ payback.divide("sum(case when not is_bad then cards end)", "sum(case when is_bad then cards end)") }}
            as good_odds
        from classes
    ),

    scenarios as (
        select
            given.scenario,
            coalesce(
                max(
                    case
                        when given.assumption = 'population_bad_rate'
                        then book.good_odds * {{ payback.divide("given.value", "1 - given.value") }}
                    end
                ),
                1
            ) as bad_weight
        from given
        cross join book
        group by given.scenario
    ),

    weighted as (
        select
            scenarios.*,
            uses.card_use,
            classes.*,
            case when classes.is_bad then scenarios.bad_weight else 1 end as weight
        from scenarios
        cross join classes
        inner join
            (values ('all'), ('transactor'), ('revolver')) as uses(card_use)
            on uses.card_use = 'all'
            or (uses.card_use = 'transactor') = classes.is_transactor
    )

select
    scenario,
    card_use,
    bad_weight,
    {%- for amount in amounts + ["contract_interest", "contract_billed"] %}
        {#- A window has one bill fewer than it has months. #}
        {{ payback.divide(payback.exact_sum("weight * " ~ amount), payback.exact_sum("weight * cards") ~ " * " ~ (months - 1)) }}
        as {{ amount }}{{ "," if not loop.last }}
    {%- endfor %}
from weighted
group by scenario, card_use, bad_weight
