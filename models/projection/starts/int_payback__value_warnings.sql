-- One row per member of today's value models and warning about its value.
{%- set ranges = {"amount": "amount", "term_months": "term", "annual_rate": "rate", "credit_limit": "limit"} %}
with

    members as (
        select
            models.*,
            terms.member_id,
            terms.application_id,
            terms.account_id,
            {%- for term in ranges %}
                cast(subjects.{{ term }} as double) as {{ term }},
            {%- endfor %}
            terms.unfit_columns,
            terms.repayment,
            ages.months_seen_of_term,
            subjects.usual_contract_share,
            terms.unfit_columns is null as is_valued,
            case
                when terms.product = 'instalment' then terms.term_months + 1 else horizon_months
            end as last_month
        from {{ ref("int_payback__value_terms") }} as terms
        inner join
            {{ ref("int_payback__subjects") }} as subjects on terms.subject_id = subjects.subject_id
        left join
            {{ ref("int_payback__value_models") }} as models
            on terms.population = models.population
            and terms.known_at = models.known_at
        left join
            {{ ref("int_payback__curves") }} as ages
            on terms.known_at = ages.known_at
            and terms.population = ages.curve
            and case when terms.product = 'instalment' then terms.term_months else 1 end
            = ages.month_on_book
        where terms.known_at = 'now' and terms.offer_kind is null
    ),

    cells as (
        select distinct population, attribute, cell_id, rule
        from {{ ref("int_payback__cells") }}
        where known_at = 'now'
    ),

    read_attributes as (
        select distinct population, attribute
        from cells
        inner join
            (select cell_id from {{ payback.fitted("value", "effects") }} as fitted) as effects
            using (cell_id)
    ),

    warnings as (
        select
            member_id,
            'not_valued' as problem,
            unfit_columns as column_name,
            case
                when unfit_columns like 'product%'
                then 'it has no value: its product has no value model, and analyses says why'
                else
                    concat(
                        'it has no value: ',
                        unfit_columns,
                        ' is missing, contradicts the other terms, or is far outside what the book has seen'
                    )
            end as warning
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
            'valued_on_usual_contract' as problem,
            'repayment' as column_name,
            concat(
                'it gives no contract, and is valued on a ',
                repayment,
                ' one that only ',
                {{ payback.percent_text("usual_contract_share") }},
                ' of recent loans of its term have'
            ) as warning
        from members
        where is_valued and usual_contract_share < 0.8
        union all
        select
            member_id,
            'valued_past_oldest_age' as problem,
            'term_months' as column_name,
            concat(
                'the book shows accounts of such a term to month ',
                months_seen_of_term,
                ', and later months are assumed'
            ) as warning
        from members
        where is_valued and last_month - 1 > months_seen_of_term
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
            'unseen_value' as problem,
            attribute as column_name,
            concat(attribute, ' is unseen in training, and counts as average') as warning
        from {{ ref("int_payback__member_cells") }}
        inner join cells using (cell_id)
        inner join read_attributes using (population, attribute)
        where rule = 'unseen'
    )

select warnings.*, members.account_id, members.application_id
from warnings
inner join members on warnings.member_id = members.member_id
