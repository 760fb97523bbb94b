-- One row per population and account or application, with its segment and, for the rows that
-- fits read, its cells as one array.
with

    populations as (select * from {{ ref("int_payback__populations") }}),

    segments as (
        select distinct cell_id, segment
        from {{ ref("int_payback__cells") }}
        where segment is not null
    ),

    segmented as (
        select account_cells.population, account_cells.account_id, segments.segment
        from {{ ref("int_payback__account_cells") }} as account_cells
        inner join segments on account_cells.cell_id = segments.cell_id
    ),

    -- Arrays cannot spill to disk, so only the rows that fits read get one.
    gathered as (
        select population, account_id, array_agg(account_cells.cell_id) as cell_ids
        from {{ ref("int_payback__account_cells") }} as account_cells
        inner join populations using (population, account_id)
        where populations.is_training
        group by population, account_id
    )

select
    subjects.population,
    subjects.account_id,
    subjects.application_id,
    populations.customer_id,
    populations.sample,
    populations.fold,
    populations.fit_order,
    populations.cohort_month,
    coalesce(populations.is_first_account, false) as is_first_account,
    coalesce(populations.is_training, false) as is_training,
    coalesce(segmented.segment, 'all') as segment,
    gathered.cell_ids
from {{ ref("int_payback__subjects") }} as subjects
left join
    populations
    on subjects.population = populations.population
    and subjects.account_id = populations.account_id
left join
    segmented
    on subjects.population = segmented.population
    and subjects.account_id = segmented.account_id
left join
    gathered
    on subjects.population = gathered.population
    and subjects.account_id = gathered.account_id
