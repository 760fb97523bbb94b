-- One row per pricing scenario and assumption: its value and where that came from.
{{ payback.mart() }}

{%- set plain, scored = "'without_transactor_score'", "'with_transactor_score'" %}
{%- set unlearned = " A book cannot show this: it holds nobody who turned the card down." %}
with

    -- `paper_value` is that of paper 3's examples. `needed_by` names the models that cannot price
    -- without the assumption.
    assumptions as (
        select *
        from
            (
                -- fmt: off
                values
                    ('commission_rate', 0.02, true, 'none', 'Commission as a share of purchases (m).'),
                    ('funding_rate', 0.01, true, 'none', 'The monthly cost of funds, which also discounts (r_F).'),
                    ('loss_given_default', 0.6, true, 'none', 'The share of a bad debt that is lost (l_D).'),
                    ('book_rate', 0.03, false, 'all', 'The monthly rate at which the balances were carried.'),
                    ('offered_rate', null, false, 'none', 'The monthly rate at which cards are decided, in place of book_rate.'),
                    ('purchases', 51, false, {{ plain }}, 'Purchases a month, for the average card (P).'),
                    ('repayments', 60, false, {{ plain }}, 'Repayments a month, for the average card (C).'),
                    ('balance', 300, false, {{ plain }}, 'The part of a bill that the average card carries over (B).'),
                    ('months_to_repay', null, false, 'none', 'Holds N at this value, whatever the rate.'),
                    ('transactor_purchases', 72, false, {{ scored }}, 'Purchases a month, for a transactor (P_T).'),
                    ('revolver_purchases', 9, false, {{ scored }}, 'Purchases a month, for a revolver (P_R).'),
                    ('revolver_repayments', 36, false, {{ scored }}, 'Repayments a month, for a revolver (C_R).'),
                    ('revolver_balance', 900, false, {{ scored }}, 'The part of a bill that a revolver carries over (B_R).'),
                    ('revolver_months_to_repay', 26, false, 'none', 'Holds N_R at this value, whatever the rate.'),
                    ('take_intercept', 3, true, 'none', 'a in the take function a - b r - c p.{{ unlearned }}'),
                    ('take_rate_slope', 10, true, 'none', 'b in the take function a - b r - c p.{{ unlearned }}'),
                    ('take_good_slope', 2, true, 'none', 'c in the take function a - b r - c p.{{ unlearned }}'),
                    ('population_bad_rate', null, false, 'none', 'The share of bad cards before the book was sampled.'),
                    ('bad_weight', 1, false, 'none', 'The cards that each bad one in the book stands for, a good one standing for 1.'),
                    ('outcome_months', 12, false, 'none', 'The months that a probability of being good covers (M): payback_outcome_months.')
                -- fmt: on
            ) as listed(assumption, paper_value, has_default, needed_by, meaning)
    ),

    given as ({{ payback.given_pricing_rows() }}),

    scenarios as (select distinct scenario from given),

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
        from {{ ref("int_payback__pricing_measures") }}
        where value is not null
        union all
        select
            scenarios.scenario,
            assumptions.assumption,
            case when assumptions.has_default then assumptions.paper_value end as value,
            case when assumptions.has_default then 'default' else 'missing' end as source,
            3 as preference
        from scenarios
        inner join assumptions on assumptions.has_default or assumptions.needed_by != 'none'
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
