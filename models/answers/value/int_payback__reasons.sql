-- One row per application that has a value: the attributes of its own that cost it most against the
-- typical applicant, and the effect of the lender's terms. It was projected once more for each rate
-- of the model, with that rate a tenth higher, which gives what any attribute costs.
{{ config(materialized="view") }}

{%- set figures = ["lent", "expected_value", "expected_loss"] %}
with

    own as (
        select valued.*, rules.loss_weight
        from {{ ref("int_payback__values") }} as valued
        inner join {{ ref("int_payback__decision_rules") }} as rules using (population)
        where valued.purpose = 'application' and rules.role = 'in_force'
    ),

    gains as (
        select
            own.member_id,
            gaps.cell_id,
            gaps.role,
            gaps.finding,
            {%- for figure in figures %}
                higher.{{ figure }} - own.{{ figure }} as {{ figure }}_step,
            {%- endfor %}
            10 * (
                exp(
                    case
                        higher.variation
                        {%- for rate in payback.value_rates() %}
                            when '{{ rate }}' then gaps.{{ rate }}_gap
                        {%- endfor %}
                    end
                )
                - 1
            ) as steps
        from own
        inner join
            {{ ref("int_payback__member_cells") }} as member_cells
            on own.member_id = member_cells.member_id
        inner join {{ ref("int_payback__findings") }} as gaps using (cell_id)
        inner join {{ ref("int_payback__values") }} as higher on own.member_id = higher.member_id
        where
            higher.purpose = 'what_if'
            and higher.variation in ('{{ payback.value_rates() | join("', '") }}')
    ),

    -- What the applicant's figures would gain, were this one attribute typical.
    shifts as (
        select
            member_id,
            cell_id,
            role,
            finding
            {%- for figure in figures %}
                , {{ payback.exact_sum("steps * " ~ figure ~ "_step") }} as more_{{ figure }}
            {%- endfor %}
        from gains
        group by member_id, cell_id, role, finding
    ),

    costs as (
        select
            shifts.*,
            (expected_value + more_expected_value) / nullif(lent + more_lent, 0)
            - value_per_unit as value_cost,
            {{ payback.policy_score("expected_value + more_expected_value", "expected_loss + more_expected_loss", "lent + more_lent") }}
            - {{ payback.policy_score() }} as cost
        from shifts
        inner join own on shifts.member_id = own.member_id
    ),

    -- A cost under a twentieth of a point is too slight to be sure of, or to tell anyone.
    ranked as (
        select
            *,
            row_number() over (
                partition by member_id, is_reason order by round(1e6 * cost) desc, cell_id asc
            ) as place
        from
            (
                select
                    *,
                    role = 'own'
                    and cost > 5e-4
                    and value_cost > 5e-4
                    and more_expected_value > 0 as is_reason
                from costs
            ) as judged
    )

select
    member_id,
    nullif(
        concat_ws(
            '; '
            {%- for place in range(1, 5) %}
                , max(case when is_reason and place = {{ place }} then finding end)
            {%- endfor %}
        ),
        ''
    ) as reasons,
    {{ payback.exact_sum("case when role = 'lender_term' then - value_cost else 0 end") }}
    as lender_terms_effect
from ranked
group by member_id
