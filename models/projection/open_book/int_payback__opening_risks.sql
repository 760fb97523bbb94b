-- One row per date and account that a value model knew then: the multiples of that model's hazards
-- and amounts that its application gives.
{{ config(materialized="view") }}

select
    known_at,
    account_id,
    exp(default_effect) as default_multiple,
    exp(closing_effect) as closing_multiple
    {%- for amount in ["revolving", "transacting", "purchases"] %}
        ,
        case
            when product = 'revolving' then credit_limit * exp({{ amount }}_effect)
        end as {{ amount }}_multiple
    {%- endfor %}
from {{ ref("int_payback__value_terms") }}
where not is_applicant
