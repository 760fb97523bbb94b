-- One row per scorecard and training account: all that a fit reads beside the bin counts.
{{ config(materialized="view") }}

select
    targets.scorecard,
    targets.population,
    members.fit_order,
    targets.account_id,
    cast(targets.target as double) as target,
    targets.months_at_risk,
    targets.is_event,
    targets.fold,
    targets.segment,
    targets.is_later,
    members.cell_ids
from {{ ref("int_payback__targets") }} as targets
inner join
    {{ ref("int_payback__members") }} as members
    on targets.population = members.population
    and targets.account_id = members.account_id
where targets.is_training
