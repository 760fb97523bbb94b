-- One row per member of a value model, with the sum of its cells' effects on each rate. It reads no
-- other fit, so that accounts are valued while the scorecards are still being fitted.
{{ payback.stop_if_frozen_models_cannot_score() }}
{%- set effects = [] %}
{%- for rate in payback.value_rates() + ["margin"] %}
    {% do effects.append(rate ~ "_effect") %}
{% endfor %}

with

    parts as (
        select
            cell_id
            {%- for effect in effects %}
                ,
                max(
                    case
                        when concat(rate, '_effect') = '{{ effect }}'
                        then {{ payback.thousandths("effect") }}
                    end
                ) as {{ effect }}
            {%- endfor %}
        from {{ payback.fitted("value", "effects", every_date=true) }} as fitted
        group by cell_id
    ),

    placed as (
        select parts.*, attribute in {{ payback.offered_attributes() }} as is_term
        from parts
        inner join
            (select distinct cell_id, attribute from {{ ref("int_payback__cells") }}) as cells
            using (cell_id)
    ),

    totals as ({{ payback.sum_over_cells("placed", effects, ["is_term"]) }}),

    members as (
        select
            member_id,
            coalesce(members.offer_kind in ('amount', 'term', 'rate'), false) as is_changed,
            members.offer_kind,
            members.input,
            members.input_id,
            term_months
        from {{ ref("int_payback__populations") }} as members
        inner join {{ ref("int_payback__subjects") }} using (subject_id)
        where members.input != 'accounts' and population like 'value%'
    ),

    changes as (
        select
            own.member_id,
            asked.member_id as asked_id,
            own.offer_kind = 'rate' or own.term_months < asked.term_months as is_dearer
        from members as own
        inner join members as asked using (input, input_id)
        where own.is_changed and not asked.is_changed
    ),

    -- A request with a changed term shares the other attributes of the one that was asked for.
    sums as (
        select
            member_id
            {%- for effect in effects %}
                , cast(sum({{ effect }}) as double) / 1000 as {{ effect }}
            {%- endfor %},
            cast(sum(asked_default) as double) / 1000 as asked_default
        from
            (
                select member_id, {{ effects | join(", ") }}, null as asked_default
                from totals
                union all
                select
                    changes.member_id
                    {%- for effect in effects %}
                        , case when not is_term then {{ effect }} end as {{ effect }}
                    {%- endfor %},
                    default_effect as asked_default
                from changes
                inner join totals on changes.asked_id = totals.member_id
            ) as own_and_shared
        group by member_id
    )

-- Another rate, or a higher instalment, never lowers the risk.
select
    member_id,
    case
        when is_dearer
        then greatest(coalesce(default_effect, 0), coalesce(asked_default, 0))
        else default_effect
    end as default_effect
    {%- for effect in effects if effect != "default_effect" %}, {{ effect }} {%- endfor %}
from sums
left join changes using (member_id)
