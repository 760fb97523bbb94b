-- One row per pricing scenario and assumption that the book may be able to supply; null if not.
{{ config(materialized="view") }}

with

    given as ({{ payback.given_pricing_rows() }}),

    averages as (select * from {{ ref("int_payback__card_averages") }}),

    inputs as (
        select
            count(case when column_name = 'commission' then 1 end) > 0 as has_commission,
            count(case when column_name = 'annual_cost_of_capital' then 1 end) > 0 as has_funding
        from {{ ref("stg_payback__input_columns") }}
        where input != 'accounts'
    ),

    -- Card rates are nominal, so the real cost of capital has inflation put back.
    funding as (
        select
            month_index = last_month as is_latest,
            (1 + monthly_cost_of_capital) * price / lag(price) over (order by month_index)
            - 1 as rate
        from {{ ref("int_payback__calendar") }}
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
        cross join inputs
        where inputs.has_commission
        union all
        select books.scenario, 'funding_rate' as assumption, funding.rate as value
        from books
        cross join inputs
        cross join funding
        where inputs.has_funding and funding.is_latest
        union all
        select
            books.scenario, 'loss_given_default' as assumption, valued.loss_given_default as value
        from books
        inner join {{ ref("payback__value_assumptions") }} as valued on valued.product = 'revolving'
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
