{#- A query of every account's value of everything that the portfolio is cut by. `is_given` tells
the attributes from the four cuts that are Payback's own. A date counts as its year. -#}
{% macro values_to_band() -%}
    {%- set cohort = payback.month_text("accounts.vintage_month") -%}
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
        subjects.subject_id,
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
    from {{ ref("int_payback__accounts") }} as accounts
    inner join
        {{ ref("int_payback__subjects") }} as subjects on accounts.account_id = subjects.account_id
    cross join (values ('all'), ('product'), ('cohort'), ('cohort_year')) as cut(attribute)
    where subjects.applies_at is null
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
