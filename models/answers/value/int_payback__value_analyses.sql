-- One row per product's value model, with the reason if there is none.
{{ config(materialized="view") }}

with

    products as (
        select 'value_loans' as analysis, 'instalment loans' as kind
        union all
        select 'value_cards' as analysis, 'revolving account' as kind
    ),

    hurdle as (
        select count(monthly_hurdle) > 0 as has_hurdle from {{ ref("int_payback__hurdle_rates") }}
    ),

    members as (
        select distinct population from {{ ref("int_payback__populations") }} where known_at = 'now'
    )

select
    products.analysis,
    case
        when members.population is null
        then concat('the book has no ', products.kind)
        when fitted.reason_skipped is null and fitted.analysis is not null and not has_hurdle
        then 'a value needs the cost of the money lent; set payback_hurdle_rate'
        when fitted.analysis is not null
        then fitted.reason_skipped
        {%- if payback.setting("frozen") %}
            else 'the frozen file has no value model for them; freeze the models again'
        {%- else %}
            else
                'no account has both an opening month and statements from while it was performing; give opened_on'
        {%- endif %}
    end as reason_skipped
from products
cross join hurdle
left join members on products.analysis = members.population
left join {{ payback.fitted("value", "analyses") }} as fitted on products.analysis = fitted.analysis
