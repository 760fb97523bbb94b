-- One row per date at which models are fitted, with the last month that they may know of.
-- `now` is the book's end.
select 'now' as known_at, max(last_month) as last_month from {{ ref("int_payback__calendar") }}
