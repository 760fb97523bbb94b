with
    moves as (
        select
            *,
            list_position(['current', '1-29', '30-59', '60-89', '90+', 'written_off'], from_bucket) as before,
            list_position(['current', '1-29', '30-59', '60-89', '90+', 'written_off'], to_bucket) as after
        from portfolio_roll_rates
        where attribute = $attribute and period = 'last_12_months'
    ),
    worsened as (
        select
            band_order,
            band_name(attribute, band) as name,
            before,
            if(before = 1, 'Up to date', from_bucket || ' days late') as state,
            sum(if(after > before, accounts, 0)) / sum(accounts) as share
        from moves
        where before <= 5
        group by all
        having sum(accounts) >= 30
    )
select name as "Group", map_from_entries(list((state, as_percent(share)) order by before)) as "Share that worsened"
from (select distinct band_order, name from worsened)
cross join (select distinct before, state from worsened)
left join worsened using (band_order, name, before, state)
group by band_order, name
order by band_order
