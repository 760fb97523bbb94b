-- One row per scorecard in use, sample and account with an outcome: its decile, 1 for the worst.
-- Accounts that tie stay together.
{{ config(materialized="view") }}

select
    *,
    cast(
        floor(
            10
            * (rank() over (partition by scorecard, sample order by ranking) - 1)
            / count(*) over (partition by scorecard, sample)
        )
        + 1 as integer
    ) as decile
from {{ ref("int_payback__judged_scores") }}
where kind = 'scorecard' and model = 'in_use' and is_good is not null and probability is not null
