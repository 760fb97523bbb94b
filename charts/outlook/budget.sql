with
    totals as (
        select
            if(grouping(product) = 1, 'Whole book', words(product_name(product))) as part,
            [
                sum(interest),
                sum(fees + commission),
                -sum(costs),
                -sum(overheads),
                -sum(cost_of_funds),
                -sum(written_off - recovered),
                -sum(provision - opening_provision),
                sum(profit),
                sum(new_lending),
                sum(funding_need),
                sum(balance) filter (months_ahead = $months),
                sum(provision) filter (months_ahead = $months)
            ] as amounts
        from budget
        where scenario = $scenario and months_ahead <= $months
        group by rollup (product)
        qualify part = 'Whole book' or count(*) over () > 2
    ),
    lines as (
        select
            [
                'Interest', 'Fees and commission', 'Costs', 'Overheads', 'Cost of funds',
                'Write-offs less recoveries', 'Change in the provision', 'Profit', 'New lending',
                'Need for funds', 'Owed at the end', 'Provision at the end'
            ] as labels
    )
select
    labels[place] as "Line",
    map(
        list(part order by part != 'Whole book', part),
        list(as_count(amounts[place]) order by part != 'Whole book', part)
    ) as "Amount",
    labels[place] = 'Profit' as is_flagged
from totals, lines, range(1, 13) as places (place)
group by place, labels
order by place
