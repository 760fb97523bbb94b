-- One row per scorecard in use, segment, attribute and rule: the printed bins, for a machine.
{{ payback.mart() }}

select
    scorecard,
    segment,
    attribute,
    rule_number,
    rule,
    lower_bound,
    upper_bound,
    number_value,
    text_value,
    bin,
    points
from {{ ref("int_payback__rules") }}
where kind = 'scorecard'
