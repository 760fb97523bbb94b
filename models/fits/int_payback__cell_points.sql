-- One row per fitted model and cell of its attributes, with the bin that the cell is in.
with

    bins as (select * from {{ ref("int_payback__bins") }}),

    loan_cells as (
        select {{ payback.loan_model_id() }} as scorecard_id, variable as attribute, bin, cell_id
        from {{ payback.fitted("loan", "cell_bins") }} as cell_bins
    )

select cell_bins.cell_id, bins.*
from {{ payback.fitted(["profit", "card"], "cell_bins", every_date=true) }} as cell_bins
inner join
    bins
    on cell_bins.scorecard_id = bins.scorecard_id
    and cell_bins.attribute = bins.attribute
    and cell_bins.bin_number = bins.bin_number
union all
select loan_cells.cell_id, bins.*
from loan_cells
inner join
    bins
    on loan_cells.scorecard_id = bins.scorecard_id
    and loan_cells.attribute = bins.attribute
    and loan_cells.bin = bins.bin
