-- A number's factor runs one way, so its two ends show it.
with
    factors as (
        select *, min(band_number) filter (is_range) over same as lowest, max(band_number) filter (is_range) over same as highest
        from (
            select *, kind = 'attribute' and regexp_matches(band, '^(<|>=) | to < ') as is_range
            from value_factors
            where product = $product and (kind = 'driver' or (kind = 'attribute' and accounts > 0))
        )
        window same as (partition by event, kind, attribute)
    )
select
    words(attribute) as "Attribute or driver",
    band as "Band",
    as_count(max(accounts)) as "Accounts",
    as_number(max(factor) filter (event = 'default'), 2) as "Default",
    as_number(max(factor) filter (event = 'prepayment'), 2) as "Early closing",
    as_number(max(factor) filter (event = 'loss'), 2) as "Loss",
    as_number(max(factor) filter (event = 'costs'), 2) as "Costs"
from factors
where not is_range or band_number in (lowest, highest)
group by kind, attribute, band_number, band
order by kind desc, attribute, band_number
