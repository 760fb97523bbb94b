-- One row per member of today's value models and warning about its value.
{%- set ranges = {"amount": "amount", "term_months": "term", "annual_rate": "rate", "credit_limit": "limit"} %}
with

    members as (
        select
            models.*,
            members.member_id,
            members.application_id,
            members.account_id,
            members.population = 'value_loans' as is_loan,
            {%- for term in ranges %}
                cast(subjects.{{ term }} as double) as {{ term }},
            {%- endfor %}
            terms.member_id is not null as is_valued,
            terms.last_month
        from {{ ref("int_payback__populations") }} as members
        inner join
            {{ payback.fitted("value", "assumptions") }} as models
            on members.population = models.population
        inner join
            {{ ref("int_payback__subjects") }} as subjects
            on members.subject_id = subjects.subject_id
        left join
            {{ ref("int_payback__value_terms") }} as terms on members.member_id = terms.member_id
        where members.known_at = 'now'
    ),

    cells as (
        select distinct population, attribute, cell_id, rule
        from {{ ref("int_payback__cells") }}
        where known_at = 'now'
    ),

    read_attributes as (
        select distinct cells.population, cells.attribute
        from cells
        inner join
            {{ payback.fitted("value", "effects") }} as effects on cells.cell_id = effects.cell_id
    ),

    given as (
        select member_id, cells.attribute, cells.rule
        from {{ ref("int_payback__member_cells") }}
        inner join cells using (cell_id)
        inner join members using (member_id)
    ),

    by_attribute as (
        select members.member_id, read_attributes.attribute, given.rule
        from members
        inner join read_attributes on members.population = read_attributes.population
        left join
            given
            on members.member_id = given.member_id
            and read_attributes.attribute = given.attribute
    ),

    warnings as (
        select
            member_id,
            'not_valued' as problem,
            'amount' as column_name,
            'a loan needs an amount and a term of at most {{ payback.longest_term() }} months to be valued'
            as warning
        from members
        where not is_valued
        union all
        select
            member_id,
            'valued_at_usual_rate' as problem,
            'annual_rate' as column_name,
            'it has no rate, and is valued at the usual rate of the book' as warning
        from members
        where is_valued and annual_rate is null
        union all
        select
            member_id,
            'valued_past_oldest_age' as problem,
            'term_months' as column_name,
            concat(
                'the book shows accounts to month ', oldest_month, ', and later months are assumed'
            ) as warning
        from members
        where last_month - 1 > oldest_month
        {%- for term, word in ranges.items() %}
            union all
            select
                member_id,
                'valued_outside_experience' as problem,
                '{{ term }}' as column_name,
                concat(
                    'its {{ word }} is outside the ',
                    {{ payback.number_text("lowest_" ~ term) }},
                    ' to ',
                    {{ payback.number_text("highest_" ~ term) }},
                    ' that the book has seen age'
                ) as warning
            from members
            where is_valued and {{ term }} not between lowest_{{ term }} and highest_{{ term }}
        {%- endfor %}
        union all
        select
            member_id,
            case
                when rule is null then 'valued_without_attribute' else 'unseen_value'
            end as problem,
            attribute as column_name,
            concat(
                attribute,
                case when rule is null then ' is not given' else ' is unseen in training' end,
                ', and counts as average'
            ) as warning
        from by_attribute
        where coalesce(rule = 'unseen', true)
    )

select warnings.*, members.account_id, members.application_id
from warnings
inner join members on warnings.member_id = members.member_id
