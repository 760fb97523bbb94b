-- One row per population and account that can be scored, with its segment and, for the rows that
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
    populations.*,
    coalesce(gathered.segment, 'all') as segment,
    case when populations.is_training then gathered.cell_ids end as cell_ids
from populations
left join
    gathered
    on populations.population = gathered.population
    and populations.account_id = gathered.account_id
