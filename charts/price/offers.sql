-- One row, if any product has offers. A band weighs as much as it has offers.
with
    refused as (
        select list({product: if(analysis = 'take_up_loans', 'instalment', 'revolving'), reason: reason} order by analysis) as refusals
        from analyses
        where starts_with(analysis, 'take_up_') and reason is not null
    ),
    priced as (
        select
            count(*) as priced,
            sum(offers) / (select sum(offers) from rate_card) as priced_share,
            weighted_avg(columns('^(gain.*|current_rate|recommended_rate)$'), offers)
        from rate_card
        where recommended_rate is not null
    )
select *
from priced, refused, (select sum(offers) as offers, weighted_avg(take_rate, offers) as take_rate from rate_card)
where offers > 0 or refusals is not null
