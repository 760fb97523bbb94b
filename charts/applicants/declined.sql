select
    application_id as "Application",
    as_terms(own.amount, own.term_months, own.annual_rate, own.product) as "Applied for",
    if(offer is null, 'none within the limits', as_terms(offers.amount, offers.term_months, offers.annual_rate, offers.product))
    as "Counter-offer",
    as_sentences(reasons) as "Reasons"
from application_values as own
left join (from application_offers where is_recommended) as offers using (application_id)
where decision = 'decline'
order by lent desc, application_id
limit 200
