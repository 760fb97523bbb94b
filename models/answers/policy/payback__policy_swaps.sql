-- One row per rival, attribute and group of a year's accounts: whom the recommended rule takes that
-- the rival does not, and the reverse. Today's score is given the same money as the rule.
{{ payback.mart() }}

with

    rule as (
        select * from {{ payback.fitted("policy", "rules") }} as fitted where policy = 'recommended'
    ),

    decided as (
        select candidates.*, {{ payback.is_accepted() }} as is_accepted
        from {{ ref("int_payback__candidates") }} as candidates
        cross join rule
        where candidates.known_at = 'now'
    ),

    rivals as (
        select *, 'today' as rival, true as is_accepted_by_rival
        from decided
        union all
        select
            decided.*,
            'current_score' as rival,
            sum(cast(lent as decimal(28, 6))) over (
                order by
                    scores.ranking desc nulls last, decided.fit_order asc, decided.account_id asc
                rows between unbounded preceding and current row
            ) <= sum(case when is_accepted then cast(lent as decimal(28, 6)) else 0 end) over (
            ) as is_accepted_by_rival
        from decided
        inner join
            {{ ref("int_payback__current_scores") }} as scores
            on decided.subject_id = scores.subject_id
    ),

    memberships as (
        select subject_id, 'all' as attribute, 'all' as group_name
        from decided
        union all
        select subject_id, attribute, {{ payback.protected_group() }} as group_name
        from {{ ref("int_payback__attributes") }}
        inner join {{ ref("int_payback__roles") }} using (attribute)
        where role = 'protected' or attribute = 'term_months'
    ),

    counts as (
        select
            rival,
            attribute,
            group_name,
            count(*) as accounts,
            count(case when is_accepted then 1 end) as accepted,
            {%- for side, condition in {"in": "is_accepted and not is_accepted_by_rival", "out": "is_accepted_by_rival and not is_accepted"}.items() %}
                count(case when {{ condition }} then 1 end) as swapped_{{ side }},
                {{ payback.exact_sum("case when " ~ condition ~ " then lent else 0 end") }}
                as lent_{{ side }},
                {{ payback.exact_sum("case when " ~ condition ~ " then expected_value else 0 end") }}
                as value_{{ side }},
            {%- endfor %}
            {{ payback.divide("count(case when is_accepted then 1 end)", "count(*)") }}
            as acceptance_rate
        from rivals
        inner join memberships using (subject_id)
        group by rival, attribute, group_name
    )

select
    *,
    -- A handful of people would set the mark by chance.
    {{ payback.divide("acceptance_rate", "max(case when accounts >= 30 then acceptance_rate end) over (partition by rival, attribute)") }}
    as impact_ratio,
    attribute = 'all' as is_total
from counts
