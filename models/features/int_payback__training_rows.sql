-- One row per date, scorecard and training account: all that a fit reads beside the bin counts.
{{ config(materialized="view") }}

select *
from {{ ref("int_payback__targets") }}
inner join
    (
        select member_id, known_at, population, account_id, fit_order, fold, segment, cell_ids
        from {{ ref("int_payback__members") }}
        where is_training and population != 'loans'
    ) as members using (member_id)
where scorecard != 'card_combined'
