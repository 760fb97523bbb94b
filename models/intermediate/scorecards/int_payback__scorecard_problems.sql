-- One row per attribute and kind of awkward bin that a scorecard's fit had to handle.
{{ config(materialized="view") }} {{ payback.fit_problems(ref("int_payback__fits")) }}
