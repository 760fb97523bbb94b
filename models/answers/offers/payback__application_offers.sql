-- One row per application and offer: for a declined one the nearest acceptable amount, term and
-- rate, and for any that can be priced the rate with the highest take-up times value.
{{ payback.mart() }}

with

    terms as (select * from {{ ref("int_payback__offered_values") }} where input = 'applications'),

    asked as (
        select
            input_id,
            member_id as asked_id,
            amount as asked_amount,
            term_months as asked_term,
            annual_rate as asked_rate,
            decision
        from terms
        inner join
            (select member_id, decision from {{ ref("int_payback__decisions") }}) as decisions
            using (member_id)
        where change = 'none'
    ),

    demand as (
        select member_id as asked_id, lowest_rate, highest_rate, take_log_odds, take_slope
        from {{ ref("int_payback__take_up") }}
        where is_priced
    ),

    -- The offers show nothing of how applicants take to another amount or term than they asked for.
    judged as (
        select
            *,
            case
                when change in ('none', 'rate') and annual_rate between lowest_rate and highest_rate
                then {{ payback.take_at("annual_rate") }}
            end as take_probability,
            abs(
                case
                    change
                    when 'amount'
                    then amount / asked_amount
                    when 'term'
                    then {{ payback.divide("term_months", "asked_term") }}
                    else annual_rate / greatest(asked_rate, 1e-4)
                end
                - 1
            ) as distance
        from terms
        inner join asked using (input_id)
        left join demand using (asked_id)
        where is_acceptable
    ),

    offers as (
        select
            *,
            case
                change
                when 'amount'
                then 'lower_amount'
                when 'term'
                then 'other_term'
                else 'higher_rate'
            end as offer,
            distance as shortfall
        from judged
        where decision = 'decline' and (change in ('amount', 'term') or annual_rate > asked_rate)
        union all
        select *, 'best_price' as offer, - take_probability * expected_value as shortfall
        from judged
        where take_probability is not null
    ),

    best as (
        select *
        from
            (
                select
                    *,
                    row_number() over (
                        partition by input_id, offer
                        order by round(shortfall, 9) asc, expected_value desc
                    ) as place
                from offers
            ) as ranked
        where place = 1
    )

select
    input_id as application_id,
    offer,
    product,
    amount,
    term_months,
    annual_rate,
    instalment,
    expected_value,
    take_probability,
    row_number() over (
        partition by input_id
        order by offer = 'best_price' asc, round(distance, 9) asc, expected_value desc
    )
    = 1 as is_recommended
from best
