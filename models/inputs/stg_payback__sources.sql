-- The inputs that are relations and not files. A Python model cannot `ref` what a setting names,
-- so the loaders read them through this view.
{{ config(materialized="view") }} {{ payback.stacked(payback.input_relations()) }}
