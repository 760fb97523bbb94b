{#- A query of each applicant's value, decision and reasons, for the mart and the export alike.

`terms` and `curves` are as for `applicant_flows`. `rules` has a row for each `member_id`, with
`cutoff`, `loss_weight` and `min_value_per_unit`. `gaps` has one for each `member_id` and attribute,
with its `cell_id`, `role` and `finding`, and for each rate the typical applicant's effect less its
own, as `default_gap` and so on.

Each applicant is projected once more for each rate, with that rate a tenth higher. That gives what
any attribute costs, without a projection for each. -#}
{% macro decide(terms, curves, rules, gaps) -%}
    {%- set rates, figures = payback.value_rates(), ["lent", "expected_value", "expected_loss"] -%}
    {%- set changes = {} -%}
    {%- for rate in rates -%}
        {%- do changes.update({rate ~ "_effect": rate ~ "_effect + case when raised = '" ~ rate ~ "' then ln(11e-1) else 0 end"}) -%}
    {%- endfor -%}
    with

        raised_terms as (
            select raised, {{ payback.changed_terms(changes) }}
            from {{ terms }}
            cross join
                (values ('none'){% for rate in rates %}, ('{{ rate }}'){% endfor %}) as raises(
                    raised
                )
            where product = 'revolving' or raised in ('none', 'default', 'closing')
        ),

        raised_sums as ({{ payback.sum_values("raised_terms", curves, ["member_id", "raised"]) }}),

        paybacks as ({{ payback.payback_months(terms, curves) }}),

        own as (
            select * from raised_sums inner join {{ rules }} using (member_id) where raised = 'none'
        ),

        gains as (
            select
                gaps.member_id,
                gaps.cell_id,
                gaps.role,
                gaps.finding,
                {%- for figure in figures %}
                    higher.{{ figure }} - own.{{ figure }} as {{ figure }}_step,
                {%- endfor %}
                10 * (
                    exp(
                        case
                            higher.raised
                            {%- for rate in rates %}
                                when '{{ rate }}' then gaps.{{ rate }}_gap
                            {%- endfor %}
                        end
                    )
                    - 1
                ) as steps
            from {{ gaps }} as gaps
            inner join own on gaps.member_id = own.member_id
            inner join
                raised_sums as higher
                on gaps.member_id = higher.member_id
                and higher.raised != 'none'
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
                - expected_value / nullif(lent, 0) as value_cost,
                {{ payback.policy_score("expected_value + more_expected_value", "expected_loss + more_expected_loss", "lent + more_lent") }}
                - {{ payback.policy_score() }} as cost
            from shifts
            inner join own on shifts.member_id = own.member_id
        ),

        -- A cost under a twentieth of a point is too slight to be sure of, or to tell anyone.
        ranked as (
            select
                member_id,
                finding,
                row_number() over (
                    partition by member_id order by round(1e6 * cost) desc, cell_id asc
                ) as place
            from costs
            where role = 'own' and cost > 5e-4 and value_cost > 5e-4 and more_expected_value > 0
        ),

        explained as (
            select
                member_id,
                concat_ws(
                    '; '
                    {% for place in range(1, 5) %}
                        , max(case when place = {{ place }} then finding end)
                    {% endfor %}
                ) as reasons
            from ranked
            group by member_id
        ),

        offers as (
            select member_id, {{ payback.exact_sum("- value_cost") }} as lender_terms_effect
            from costs
            where role = 'lender_term'
            group by member_id
        )

    select
        member_id,
        lent,
        expected_value,
        expected_value / nullif(lent, 0) as value_per_unit,
        default_probability,
        expected_loss,
        case when expected_value >= 0 then payback_month end as payback_month,
        case when {{ payback.is_accepted() }} then 'accept' else 'decline' end as decision,
        reasons,
        coalesce(lender_terms_effect, 0) as lender_terms_effect
    from own
    left join paybacks using (member_id)
    left join explained using (member_id)
    left join offers using (member_id)
{%- endmacro %}
