-- One row per card item and earlier loan that the fits read and that has twelve card months.
{{ config(materialized="view") }}

select features.*
from {{ ref("int_payback__loan_card_features") }} as features
inner join
    {{ ref("int_payback__populations") }} as members on features.account_id = members.account_id
where members.population = 'loans' and members.is_training
