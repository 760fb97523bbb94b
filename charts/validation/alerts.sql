select
    model_name(scorecard) as "Scorecard",
    if(attribute = 'all', '(the score)', words(attribute)) as "Attribute",
    words(alert) as "Alert",
    string_agg(if(period = 'all', 'whole book', period), ', ' order by period) as "Periods",
    min(rule) as "Rule"
from alerts
group by alerts.scorecard, alerts.attribute, alerts.alert
order by scorecard_order(alerts.scorecard), alerts.attribute, alerts.alert
