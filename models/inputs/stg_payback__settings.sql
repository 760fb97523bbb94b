-- One row per setting, its value as JSON. Python models cannot read vars, so they read this.
-- depends_on: {{ ref("stg_payback__origin") }}
{% for name in payback.setting_definitions() %}
    {%- set value = (
        payback.control_months() if name == "control_months" else payback.setting(name)
    ) %}
    select
        '{{ name }}' as setting,
        {% if name == "scorecards" and value is string -%}
            (select max(origin.scorecards) from {{ ref("stg_payback__origin") }} as origin)
        {%- else -%} {{ payback.text(tojson(value)) }}
        {%- endif %} as value,
        {{ payback.given_setting(name) is none }} as is_default
        {{ "union all" if not loop.last }}
{% endfor %}
