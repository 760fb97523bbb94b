-- One row per input, column and problem. An error stops the run, so only milder ones get here.
-- depends_on: {{ ref("int_payback__input_gate") }}
{{ payback.mart() }}

{%- set columns = "input, column_name, problem, severity, affected_rows, example, advice" %}
{%- set unmeasured = {
    "before_first_use": "This profit falls before its customer first owed anything, and is in no customer's months.",
    "after_statements_stop": "This profit falls after its customer was lost from sight, and is in no customer's months.",
    "no_active_customers": "These overheads fall in months with no active customer, and are charged to no one.",
} %}
select {{ columns }}, amount_at_stake
from {{ ref("int_payback__input_problems") }}
{%- if payback.is_in_this_run("int_payback__cells") %}
    union all
    select {{ columns }}, null as amount_at_stake
    from {{ payback.problems_of("attribute") }}
{%- endif %}
{%- for subject in payback.subjects().values() %}
    {%- for each in subject.problems or [] if payback.is_in_this_run("payback__" ~ each.mart) %}
        {%- if each.fits %}
            union all
            select {{ columns }}, null as amount_at_stake
            from {{ payback.problems_of(each.fits) }}
        {%- endif %}
        {%- if each.model and payback.is_in_this_run(each.model) %}
            union all
            select {{ columns }}, {{ "null as " if not each.has_amounts }}amount_at_stake
            from {{ ref(each.model) }}
        {%- endif %}
    {%- endfor %}
{%- endfor %}
{%- for part, advice in unmeasured.items() if payback.is_in_this_run("payback__reconciliation") %}
    union all
    select
        'statements' as input,
        'all' as column_name,
        'profit_{{ part }}' as problem,
        'warning' as severity,
        null as affected_rows,
        'reconciliation has it by flow' as example,
        {{ payback.text(advice) }} as advice,
        abs({{ part }}) as amount_at_stake
    from {{ ref("payback__reconciliation") }}
    where measure = 'profit' and {{ part }} != 0
{%- endfor %}
