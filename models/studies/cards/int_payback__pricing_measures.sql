-- One row per pricing scenario and assumption that the book may be able to supply; null if not.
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
                max(good_odds * {{ payback.divide("sampled.value", "1 - sampled.value") }}), 1
            ) as bad_weight
        from given
        cross join book
        left join
            given as sampled
            on given.scenario = sampled.scenario
            and sampled.assumption = 'population_bad_rate'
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
    ),

    -- What the average labelled card did in a month of its window, bad cards being weighted.
    averages as (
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
    ),

    books as (
        select
            averages.*,
            given.value as given_rate,
            case
                when averages.contract_interest > 0
                then {{ payback.divide("averages.contract_interest", "averages.contract_billed") }}
                when revolvers.interest > 0
                then {{ payback.divide("revolvers.interest", "revolvers.billed") }}
            end as book_rate
        from averages
        left join
            averages as revolvers
            on averages.scenario = revolvers.scenario
            and revolvers.card_use = 'revolver'
        left join given on averages.scenario = given.scenario and given.assumption = 'book_rate'
        where averages.card_use = 'all'
    ),

    -- Without purchases, they are the growth in the balance that nothing else explains. Interest
    -- that is not reported either is taken out of that growth at the book's rate.
    uses as (
        select
            averages.scenario,
            case
                when averages.card_use = 'all' then '' else concat(averages.card_use, '_')
            end as prefix,
            averages.repayments,
            averages.carried,
            books.purchases <= 0 as is_derived,
            case
                when books.purchases > 0
                then averages.purchases
                when books.interest > 0
                then averages.unexplained_growth
                else
                    averages.unexplained_growth
                    - averages.carried * coalesce(books.given_rate, books.book_rate)
            end as purchases
        from averages
        inner join books on averages.scenario = books.scenario
    ),

    measures as (
        select
            scenario,
            concat(prefix, 'repayments') as assumption,
            case when repayments > 0 then repayments end as value
        from uses
        union all
        select scenario, concat(prefix, 'balance') as assumption, carried as value
        from uses
        union all
        select
            scenario,
            'book_rate' as assumption,
            case when book_rate between 0.000001 and 1 then book_rate end as value
        from books
        union all
        select
            scenario,
            'commission_rate' as assumption,
            {{ payback.divide("commission", "purchases") }} as value
        from books
        where commission != 0
    )

select scenario, assumption, value, 'measured' as source
from measures
union all
select
    scenario,
    concat(prefix, 'purchases') as assumption,
    case when purchases > 0 then purchases end as value,
    case when is_derived then 'derived' else 'measured' end as source
from uses
union all
select
    scenario,
    'bad_weight' as assumption,
    bad_weight as value,
    case when bad_weight = 1 then 'default' else 'derived' end as source
from books
