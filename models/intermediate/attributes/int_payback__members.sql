-- One row per population and account or application, with its segment and, for the rows that
-- fits read, its cells as one array.
with

    populations as (select * from {{ ref("int_payback__populations") }}),

    account_cells as (select * from {{ ref("int_payback__account_cells") }}),

    segments as (
        select distinct cell_id, segment
        from {{ ref("int_payback__cells") }}
        where segment is not null
    ),

    gathered as (
        select
            account_cells.population,
            account_cells.account_id,
            coalesce(max(segments.segment), 'all') as segment,
            array_agg(account_cells.cell_id) as cell_ids
        from account_cells
        left join segments on account_cells.cell_id = segments.cell_id
        group by account_cells.population, account_cells.account_id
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
    coalesce(gathered.segment, 'all') as segment,
    case when populations.is_training then gathered.cell_ids end as cell_ids
from {{ ref("int_payback__subjects") }} as subjects
left join
    populations
    on subjects.population = populations.population
    and subjects.account_id = populations.account_id
left join
    gathered
    on subjects.population = gathered.population
    and subjects.account_id = gathered.account_id
