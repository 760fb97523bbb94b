-- One row per setting, its value as JSON. Python models cannot read vars, so they read this.
{% for name in payback.setting_definitions() %}
    {%- set value = (
        payback.control_months() if name == "control_months" else payback.setting(name)
    ) %}
    select
        '{{ name }}' as setting,
        {{ payback.text(tojson(value)) }} as value,
        {{ payback.given_setting(name) is none }} as is_default
        {{ "union all" if not loop.last }}
{% endfor %}
