{#- Every setting, without its `payback_` prefix. `kind` names a rule in `read_setting`. -#}
{% macro setting_definitions() %}
    {#- fmt: off -#}
    {{ return({
        'book': {'kind': 'text', 'default': none},
        'accounts': {'kind': 'relation', 'default': none},
        'statements': {'kind': 'relation', 'default': none},
        'economics': {'kind': 'relation', 'default': none},
        'applications': {'kind': 'relation', 'default': none},
        'bin_overrides': {'kind': 'relation', 'default': none},
        'columns': {'kind': 'mapping', 'default': {}},
        'formats': {'kind': 'mapping', 'default': {}},
        'as_of': {'kind': 'month', 'default': none},
        'product': {'kind': 'choice', 'default': 'all', 'choices': ['all', 'revolving', 'instalment']},
        'horizon_months': {'kind': 'whole', 'default': 30, 'least': 1, 'most': 600},
        'control_months': {'kind': 'months', 'default': [12, 24, 30]},
        'threshold': {'kind': 'positive', 'default': 1},
        'profit_basis': {'kind': 'choice', 'default': 'net', 'choices': ['net', 'published']},
        'default_days': {'kind': 'whole', 'default': 90, 'least': 1, 'most': 3650},
        'outcome_months': {'kind': 'whole', 'default': 12, 'least': 1, 'most': 600},
        'transactor_slips': {'kind': 'whole', 'default': 0, 'least': 0, 'most': 600},
        'attributes': {'kind': 'names', 'default': 'all', 'choices': ['all']},
        'protected_attributes': {'kind': 'names', 'default': [
            'sex', 'gender', 'race', 'ethnicity', 'ethnic', 'religion', 'nationality',
            'marital_status', 'marital', 'marriage', 'married', 'disability', 'disabled',
        ]},
        'scorecards': {'kind': 'mapping', 'default': {}},
        'champion': {'kind': 'text', 'default': none},
        'segment_by': {'kind': 'text', 'default': 'term_months'},
        'baseline': {'kind': 'choice', 'default': 'auto', 'choices': [
            'auto', 'constant', 'linear', 'quadratic', 'cubic', 'log', 'monthly', 'quarterly', 'spline',
        ]},
        'pricing': {'kind': 'pricing', 'default': {}},
        'fit_sample': {'kind': 'whole', 'default': 500000, 'least': 100, 'most': 1000000000},
        'hurdle_rate': {'kind': 'fraction', 'default': none},
        'loan_split': {'kind': 'month', 'default': none},
        'loan_discount_rate': {'kind': 'fraction', 'default': none},
        'loan_loss_given_default': {'kind': 'fraction', 'default': none},
        'backtest_dates': {'kind': 'dates', 'default': none},
        'lender_terms': {'kind': 'names', 'default': none},
        'current_score': {'kind': 'text', 'default': none},
        'policy': {'kind': 'policy', 'default': {'budget_share': 1.0, 'max_loss_rate': none, 'min_value_per_unit': 0.0}},
        'frozen': {'kind': 'text', 'default': none},
        'example_customers': {'kind': 'whole', 'default': 35530, 'least': 1, 'most': 1000000000},
    }) }}
{#- fmt: on -#}
{% endmacro %}
