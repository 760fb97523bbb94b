select
    as_month(month) as "Closed month",
    as_count(sum(balance)) as "Owed",
    as_number(sum(provision), 2) as "Booked",
    as_percent(sum(provision) / nullif(sum(balance), 0)) as "Of what is owed",
    {
        'Restated': as_count(sum(restatement)),
        'Models': as_count(sum(model_change)),
        'Impairment': as_count(sum(impairment))
    } as "In the month",
    as_count(sum(overlay)) as "Overlays",
    left(max(fingerprint), 8) as "Fingerprint"
from provision_history
group by month
order by month desc
