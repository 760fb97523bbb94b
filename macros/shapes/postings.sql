{#- The flow of the statements that each type of posting is. -#}
{% macro posting_flows() %}
    {{ return({"purchase": "purchases", "payment": "payments", "interest": "interest", "fee": "fees", "commission": "commission", "cost": "costs", "write_off": "written_off", "recovery": "recovered"}) }}
{% endmacro %}


{#- A query of the postings that count. A type whose amounts add up to less than nothing is written
with a minus, so its signs are turned, and a reversal stays the opposite of the rest. -#}
{% macro signed_postings() -%}
    select
        postings.account_id,
        {{ payback.month_index("postings.booked_on") }} as month_index,
        postings.type,
        signs.is_turned,
        case when signs.is_turned then - postings.amount else postings.amount end as amount
    from {{ ref("stg_payback__statements_loaded") }} as postings
    inner join
        (
            select type, coalesce(sum(amount), 0) < 0 as is_turned
            from {{ ref("stg_payback__statements_loaded") }}
            where type != 'ignore'
            group by type
        ) as signs
        on postings.type = signs.type
{%- endmacro %}
