-- One row per card and cell of its attributes. A score is the card's constant and these points.
with

    cell_bins as (
        {{ payback.read_artifact(ref("int_payback__fits"), "cell_bins", {"card_id": "text", "attribute": "text", "cell_id": "integer", "bin_number": "integer"}) }}
    ),

    bins as (select * from {{ ref("int_payback__bins") }})

select
    cell_bins.card_id,
    cell_bins.cell_id,
    bins.attribute,
    bins.bin_number,
    bins.bin,
    bins.points,
    bins.accounts = 0 as is_unseen
from cell_bins
inner join
    bins
    on cell_bins.card_id = bins.card_id
    and cell_bins.attribute = bins.attribute
    and cell_bins.bin_number = bins.bin_number
