select
    application_id as "Application",
    words(decision)
    || if(decision = 'accept' and rule_decision = 'decline', ' under today’s policy, though the recommended rule would decline it', '')
    as "Decision",
    case when own.expected_value is not null then as_terms(own.amount, own.term_months, own.annual_rate, own.product) end as "Applied for",
    number_within(own.expected_value, expected_value_lower, expected_value_upper, 0) as "Expected value",
    as_percent(default_probability) as "Chance of default",
    case
        when payback_month is not null then 'In month ' || payback_month
        when own.expected_value is null then null
        when own.product = 'revolving' then 'Not within {{ settings.horizon_months }} months, which is usual for a card in use'
        else 'Never'
    end as "Pays back",
    as_percent(break_even_rate) as "Break-even rate",
    max(as_terms(offers.amount, offers.term_months, offers.annual_rate, offers.product))
    filter (is_recommended and offer != 'best_price') as "Counter-offer",
    max(as_rate(offers.annual_rate) || ', with a chance of ' || as_share(take_probability) || ' that it is taken')
    filter (offer = 'best_price') as "Best price",
    as_sentences(reasons) as "What counts against it",
    as_sentences(warnings) as "Bear in mind"
from application_values as own
left join application_offers as offers using (application_id)
where decision is not null
group by all
order by application_id
