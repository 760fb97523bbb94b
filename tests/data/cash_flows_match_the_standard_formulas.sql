-- A row if the cash-flow engine misses a published total of the standard pool by half a unit, or
-- if one of its months does not roll forward.
{%- set seed = ref("seed_payback__standard_pool") %}
{% call payback.once_seeded(seed) %}
    with

        numbers as ({{ payback.whole_numbers("step", 1, 1200) }}),

        pool_months as (
            select
                'pool' as pool,
                step,
                term_months as steps,
                1 as starting_open,
                {{ payback.scheduled_balance("step - 1") }} as brought_in,
                case
                    when step <= term_months - months_without_defaults then default_rate else 0
                end as default_chance,
                prepayment_rate as closing_chance,
                {{ payback.scheduled_balance("step") }} as balance,
                {{ payback.scheduled_balance("step - 1") }} as exposure,
                {{ payback.scheduled_balance("step - 1") }} * annual_rate / 12 as interest,
                0.2 as write_off_share,
                months_without_defaults as months_to_write_off,
                {%- for nothing in ["purchases", "fees", "commission", "costs", "default_interest", "collection_cost_share", "recovery_share"] %}
                    0 as {{ nothing }},
                {%- endfor %}
                0 as months_to_recovery
            from {{ seed }}
            inner join numbers on step <= term_months
        ),

        surviving as ({{ payback.with_survival("pool_months", ["pool"]) }}),

        to_default as ({{ payback.flows_to_default("surviving", ["pool"] + payback.workout_terms()) }}),

        projected as ({{ payback.with_workouts("to_default", ["pool"]) }}),

        totals as (
            select
                sum(defaulted) as found_defaulted,
                sum(prepaid) as found_prepaid,
                max(
                    abs(opening_balance + interest - payments - written_off - closing_balance)
                ) as unexplained
            from projected
        )

    select *
    from {{ seed }}
    cross join totals
    where
        not coalesce(
            abs(found_defaulted - defaulted) <= 0.5
            and abs(found_prepaid - prepaid) <= 0.5
            and unexplained < 0.001,
            false
        )
{% endcall %}
