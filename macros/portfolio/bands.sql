{#- The counted month in which a row of `int_payback__accounts` opened. Without a date it is the
month of the first drawing, where the statements show one. -#}
{% macro cohort_month(accounts) -%}
    coalesce(
        {{ accounts }}.opened_month,
        case
            when
                not {{ accounts }}.is_history_incomplete
                and (
                    select count(*) > 0
                    from {{ ref("stg_payback__input_columns") }} as given
                    where given.input = 'statements' and given.column_name = 'purchases'
                )
            then {{ accounts }}.first_use_month
        end
    )
{%- endmacro %}


{#- A query of every account's value of everything that the portfolio is cut by. `is_given` tells
the attributes from the four cuts that are Payback's own. A date counts as its year. -#}
{% macro values_to_band() -%}
    {%- set cohort = payback.month_text("accounts.cohort_month") -%}
    select
        subject_id,
        true as is_given,
        attribute,
        number_value,
        case
            when kind = 'date' and text_value like '____-__-__'
            then substr(text_value, 1, 4)
            else text_value
        end as text_value
    from {{ ref("int_payback__attributes") }}
    inner join {{ ref("int_payback__subjects") }} as subjects using (subject_id)
    where subjects.applies_at is null
    union all
    select
        accounts.subject_id,
        false as is_given,
        cut.attribute,
        null as number_value,
        case
            cut.attribute
            when 'all'
            then 'all'
            when 'product'
            then accounts.product
            when 'cohort'
            then {{ cohort }}
            else substr({{ cohort }}, 1, 4)
        end as text_value
    from ({{ payback.accounts_to_band() }}) as accounts
    cross join (values ('all'), ('product'), ('cohort'), ('cohort_year')) as cut(attribute)
{%- endmacro %}


{#- A query of `int_payback__accounts`, with the key of its bands, its cohort, and the debt with
which its first statement opens. -#}
{% macro accounts_to_band() -%}
    select
        facts.*,
        subjects.subject_id,
        {{ payback.cohort_month("facts") }} as cohort_month,
        case
            when facts.is_history_incomplete or facts.opened_month < facts.first_month
            then greatest(facts.brought_forward, 0)
            else 0
        end as opening_debt
    from {{ ref("int_payback__accounts") }} as facts
    inner join
        {{ ref("int_payback__subjects") }} as subjects
        on facts.account_id = subjects.account_id
        and subjects.applies_at is null
{%- endmacro %}


{#- A query of one row per band. -#}
{% macro bands() -%}
    select distinct band_id, attribute, band, band_order, lower_bound, upper_bound
    from {{ ref("int_payback__bands") }}
{%- endmacro %}


{#- A band's edge in plain digits, which the engines' own casts of a double are not. -#}
{% macro edge_text(number) -%}
    case
        when {{ number }} = floor({{ number }}) or abs({{ number }}) not between 1e-6 and 1e15
        then {{ payback.number_text(number) }}
        else
            regexp_replace(
                {{ payback.to_text("cast(" ~ number ~ " as decimal(28, 10))") }}, '[.]?0+$', ''
            )
    end
{%- endmacro %}


{% macro range_text(lower, upper, is_one_number) -%}
    case
        when {{ is_one_number }}
        then {{ payback.edge_text(lower) }}
        when {{ lower }} is null and {{ upper }} is null
        then 'any'
        when {{ lower }} is null
        then concat('under ', {{ payback.edge_text(upper) }})
        when {{ upper }} is null
        then concat({{ payback.edge_text(lower) }}, ' and over')
        else concat({{ payback.edge_text(lower) }}, ' to under ', {{ payback.edge_text(upper) }})
    end
{%- endmacro %}
