-- One row per rule, rival, attribute and group of a year's accounts: whom the rule takes that the
-- rival does not, and the reverse. Today's score is given the same money as the recommended rule.
with

    decided as (
        select policy, candidates.*, {{ payback.is_accepted() }} as is_accepted
        from {{ ref("int_payback__candidates") }} as candidates
        inner join
            {{ payback.fitted("policy", "rules") }} as rules
            on rules.product in ('all', candidates.product)
        where candidates.known_at = 'now' and policy != 'limits'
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
        where policy = 'recommended'
    ),

    -- The groups are the portfolio's bands, besides each single term and each protected group.
    memberships as (
        select subject_id, attribute, band as group_name, band_order as place, false as is_protected
        from {{ ref("int_payback__account_bands") }}
        inner join ({{ payback.bands() }}) as bands using (band_id)
        where attribute not in ('cohort', 'cohort_year', 'term_months')
        union all
        select
            subject_id,
            attribute,
            {{ payback.protected_group() }} as group_name,
            number_value as place,
            role = 'protected' as is_protected
        from {{ ref("int_payback__attributes") }}
        inner join {{ ref("int_payback__roles") }} using (attribute)
        where role = 'protected' or attribute = 'term_months'
    ),

    counts as (
        select
            policy,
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
            as acceptance_rate,
            min(place) as place,
            bool_or(is_protected) as is_protected
        from rivals
        inner join memberships using (subject_id)
        group by policy, rival, attribute, group_name
    )

select
    *,
    -- A handful of people would set the mark by chance.
    {{ payback.divide("acceptance_rate", "max(case when accounts >= 30 then acceptance_rate end) over (partition by policy, rival, attribute)") }}
    as impact_ratio,
    attribute = 'all' as is_total,
    cast(
        row_number() over (
            partition by policy, rival, attribute order by place nulls last, group_name
        ) as integer
    ) as group_order
from counts
