{#- Every pricing assumption. One with a `range` may be given in `payback_pricing`. `paper` is its
value in paper 3's examples, which is also the default where `is_default` says so. `needed_by` names
the models that cannot price without it. -#}
{% macro pricing_assumptions() %}
    {#- fmt: off -#}
    {%- set rate, amount, positive = [0.000001, 0.5], [0, 1000000000000], [0.000001, 1000000000000] -%}
    {%- set plain, scored = 'without_transactor_score', 'with_transactor_score' -%}
    {%- set unlearned = ' A book cannot show this: it holds nobody who turned the card down.' -%}
    {{ return({
        'commission_rate': {'range': [0, 1], 'paper': 0.02, 'is_default': true, 'meaning': 'Commission as a share of purchases (m).'},
        'funding_rate': {'range': [0, 0.5], 'paper': 0.01, 'is_default': true, 'meaning': 'The monthly cost of funds, which also discounts (r_F).'},
        'loss_given_default': {'range': [0, 1], 'paper': 0.6, 'is_default': true, 'meaning': 'The share of a bad debt that is lost (l_D).'},
        'book_rate': {'range': rate, 'paper': 0.03, 'needed_by': 'all', 'meaning': 'The monthly rate at which the balances were carried.'},
        'offered_rate': {'range': rate, 'meaning': 'The monthly rate at which cards are decided, in place of book_rate.'},
        'purchases': {'range': amount, 'paper': 51, 'needed_by': plain, 'meaning': 'Purchases a month, for the average card (P).'},
        'repayments': {'range': positive, 'paper': 60, 'needed_by': plain, 'meaning': 'Repayments a month, for the average card (C).'},
        'balance': {'range': amount, 'paper': 300, 'needed_by': plain, 'meaning': 'The part of a bill that the average card carries over (B).'},
        'months_to_repay': {'range': [1, 1200], 'meaning': 'Holds N at this value, whatever the rate.'},
        'transactor_purchases': {'range': amount, 'paper': 72, 'needed_by': scored, 'meaning': 'Purchases a month, for a transactor (P_T).'},
        'revolver_purchases': {'range': amount, 'paper': 9, 'needed_by': scored, 'meaning': 'Purchases a month, for a revolver (P_R).'},
        'revolver_repayments': {'range': positive, 'paper': 36, 'needed_by': scored, 'meaning': 'Repayments a month, for a revolver (C_R).'},
        'revolver_balance': {'range': amount, 'paper': 900, 'needed_by': scored, 'meaning': 'The part of a bill that a revolver carries over (B_R).'},
        'revolver_months_to_repay': {'range': [1, 1200], 'paper': 26, 'meaning': 'Holds N_R at this value, whatever the rate.'},
        'take_intercept': {'range': [-1000, 1000], 'paper': 3, 'is_default': true, 'meaning': 'a in the take function a - b r - c p.' ~ unlearned},
        'take_rate_slope': {'range': [0, 1000], 'paper': 10, 'is_default': true, 'meaning': 'b in the take function a - b r - c p.' ~ unlearned},
        'take_good_slope': {'range': [-1000, 1000], 'paper': 2, 'is_default': true, 'meaning': 'c in the take function a - b r - c p.' ~ unlearned},
        'population_bad_rate': {'range': [0.000001, 0.999999], 'meaning': 'The share of bad cards before the book was sampled.'},
        'bad_weight': {'paper': 1, 'meaning': 'The cards that each bad one in the book stands for, a good one standing for 1.'},
        'outcome_months': {'paper': 12, 'meaning': 'The months that a probability of being good covers (M): payback_outcome_months.'},
    }) }}
{#- fmt: on -#}
{% endmacro %}


{#- A query of the assumptions above. -#}
{% macro pricing_assumption_rows() -%}
    {%- for name, each in payback.pricing_assumptions().items() %}
        select
            '{{ name }}' as assumption,
            cast({{ each.get("paper", "null") }} as double) as paper_value,
            {{ each.get("is_default", false) }} as has_default,
            '{{ each.get("needed_by", "none") }}' as needed_by,
            {{ payback.text(each.meaning) }} as meaning
            {{ "union all" if not loop.last }}
    {%- endfor %}
{%- endmacro %}


{#- What was given for `book` and for each scenario of the analyst's, which starts from the book's. -#}
{% macro pricing_scenarios() %}
    {%- set book, scenarios = {}, {} -%}
    {%- for name, value in payback.setting("pricing").items() -%}
        {%- do (scenarios if value is mapping else book).update({name: value}) -%}
    {%- endfor -%}
    {%- set merged = {"book": book} -%}
    {%- for name, own in scenarios.items() -%}
        {%- do merged.update({name: dict(book, **own)}) -%}
    {%- endfor -%}
    {{ return(merged) }}
{% endmacro %}


{#- A query of (scenario, assumption, value): one row for each number given, each of a scenario's
`monthly_rates` included, and one with no assumption so that every scenario appears. -#}
{% macro given_pricing_rows() -%}
    {%- for scenario, given in payback.pricing_scenarios().items() %}
        select
            {{ payback.text(scenario) }} as scenario,
            {{ payback.to_text("null") }} as assumption,
            cast(null as double) as value
        {%- for name, values in given.items() %}
            {%- for value in (values if payback.is_list(values) else [values]) %}
                union all
                select {{ payback.text(scenario) }}, '{{ name }}', cast({{ value }} as double)
            {%- endfor %}
            {%- endfor %} {{ "union all" if not loop.last }}
    {%- endfor %}
{%- endmacro %}
