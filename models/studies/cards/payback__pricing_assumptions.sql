-- One row per pricing scenario and assumption: its value and where that came from.
{{ payback.mart() }}

{%- set plain, scored = "'without_transactor_score'", "'with_transactor_score'" %}
{%- set unlearned = " Only the input offers can show who turns the card down." %}
with

    -- `paper_value` is that of paper 3's examples. `needed_by` names the models that cannot price
    -- without the assumption.
    assumptions as (
        select listed.*
        from
            (
                -- fmt: off
                values
                    ('commission_rate', 0.02, 0, 'none', 'Commission as a share of purchases (m).'),
                    ('funding_rate', 0.01, null, 'all', 'The monthly cost of funds, which also discounts (r_F).'),
                    ('loss_given_default', 0.6, null, 'all', 'The share of a bad debt that is lost (l_D).'),
                    ('book_rate', 0.03, null, 'all', 'The monthly rate at which the balances were carried.'),
                    ('offered_rate', null, null, 'none', 'The monthly rate at which cards are decided, in place of book_rate.'),
                    ('purchases', 51, null, {{ plain }}, 'Purchases a month, for the average card (P).'),
                    ('repayments', 60, null, {{ plain }}, 'Repayments a month, for the average card (C).'),
                    ('balance', 300, null, {{ plain }}, 'The part of a bill that the average card carries over (B).'),
                    ('months_to_repay', null, null, 'none', 'Holds N at this value, whatever the rate.'),
                    ('transactor_purchases', 72, null, {{ scored }}, 'Purchases a month, for a transactor (P_T).'),
                    ('revolver_purchases', 9, null, {{ scored }}, 'Purchases a month, for a revolver (P_R).'),
                    ('revolver_repayments', 36, null, {{ scored }}, 'Repayments a month, for a revolver (C_R).'),
                    ('revolver_balance', 900, null, {{ scored }}, 'The part of a bill that a revolver carries over (B_R).'),
                    ('revolver_months_to_repay', 26, null, 'none', 'Holds N_R at this value, whatever the rate.'),
                    ('take_intercept', 3, 3, 'none', 'a in the take function a - b r - c p.{{ unlearned }}'),
                    ('take_rate_slope', 10, 10, 'none', 'b in the take function a - b r - c p.{{ unlearned }}'),
                    ('take_good_slope', 2, 2, 'none', 'c in the take function a - b r - c p.{{ unlearned }}'),
                    ('population_bad_rate', null, null, 'none', 'The share of bad cards before the book was sampled.'),
                    ('bad_weight', 1, null, 'none', 'The cards that each bad one in the book stands for, a good one standing for 1.'),
                    ('outcome_months', 12, null, 'none', 'The months that a probability of being good covers (M): payback_outcome_months.')
                -- fmt: on
            ) as listed(assumption, paper_value, default_value, needed_by, meaning)
    ),

    given as ({{ payback.given_pricing_rows() }}),

    -- The paper's take function fits no market but its own, so it only completes one that was
    -- given.
    scenarios as (
        select scenario, count(case when assumption like 'take%' then 1 end) > 0 as has_take
        from given
        group by scenario
    ),

    defaults as (
        select
            scenario,
            assumption,
            case when has_take or assumption not like 'take%' then default_value end as value
        from scenarios
        inner join assumptions on default_value is not null or needed_by != 'none'
        -- Offers that show demand stand in for it.
        where
            has_take
            or assumption not like 'take%'
            or not exists (
                select 1
                from {{ payback.fitted("offer", "models") }} as models
                where models.population = 'value_cards' and models.reason is null
            )
    ),

    measures as (
        select scenario, assumption, value, source
        from {{ ref("int_payback__pricing_measures") }}
        union all
        select
            scenario,
            'loss_given_default' as assumption,
            valued.loss_given_default as value,
            'measured' as source
        from scenarios
        inner join {{ ref("payback__value_assumptions") }} as valued on valued.product = 'revolving'
        union all
        select
            scenario,
            'funding_rate' as assumption,
            rates.monthly_hurdle as value,
            'measured' as source
        from scenarios
        cross join {{ ref("int_payback__hurdle_rates") }} as rates
        inner join
            {{ ref("int_payback__calendar") }} as months on rates.month_index = months.month_index
        where months.month_index = months.last_month
    ),

    -- The first of these that has a value is used.
    candidates as (
        select scenario, assumption, value, 'given' as source, 1 as preference
        from given
        union all
        select
            scenario,
            'outcome_months' as assumption,
            {{ payback.setting("outcome_months") }} as value,
            '{{ "default" if payback.given_setting("outcome_months") is none else "given" }}'
            as source,
            1 as preference
        from scenarios
        union all
        select scenario, assumption, round(value, 10) as value, source, 2 as preference
        from measures
        where value is not null
        union all
        select
            scenario,
            assumption,
            value,
            case when value is null then 'missing' else 'default' end as source,
            3 as preference
        from defaults
        union all
        select
            'published_example' as scenario,
            assumption,
            paper_value as value,
            'published' as source,
            1 as preference
        from assumptions
        where paper_value is not null
    ),

    ranked as (
        select
            *, row_number() over (partition by scenario, assumption order by preference) as choice
        from candidates
    )

select
    ranked.scenario,
    ranked.assumption,
    ranked.value,
    ranked.source,
    assumptions.needed_by,
    assumptions.meaning
from ranked
inner join assumptions on ranked.assumption = assumptions.assumption
where ranked.choice = 1
