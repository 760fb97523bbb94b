-- One row per member of `int_payback__values` and month on book: its expected balances and flows,
-- as projected on the day it opens. This is a view for analysts, and is never stored.
{{ config(materialized="view") }}

with

    current_terms as (select * from {{ ref("int_payback__value_terms") }} where is_current),

    projected as (
        {{ payback.project_applicants("current_terms", ref("int_payback__value_curves")) }}
    )

select *
from projected
