-- One row: whether the statements can show income, losses and arrears at all. An absent or empty
-- column cannot, and neither can income that is always zero.
with

    given as (
        select
            count(case when column_name = 'written_off' then 1 end) > 0 as shows_losses,
            count(case when column_name = 'days_past_due' then 1 end) > 0 as shows_arrears
        from {{ ref("stg_payback__input_columns") }}
        where input = 'statements'
    ),

    earned as (
        select
            count(*) > 0 as has_statements,
            count(case when interest != 0 or fees != 0 or commission != 0 then 1 end)
            > 0 as shows_income
        from {{ ref("stg_payback__statements") }}
    )

select *, shows_losses or shows_arrears as shows_defaults
from given
cross join earned
