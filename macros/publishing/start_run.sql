{#- Runs before any model, since a run that is killed cannot say so afterwards. -#}
{% macro start_run() %}
    {%- if execute and flags.WHICH in ["run", "build", "retry"] and payback.selected_models() -%}
        {%- do payback.check_settings() -%}
        {%- if payback.is_refit() -%}
            {%- do payback.check_refit() -%} {%- do payback.forget_fitted_models() -%}
        {%- else -%} {%- do run_query("drop table if exists " ~ payback.book_record()) -%}
        {%- endif -%}
        {%- do run_query("drop table if exists " ~ payback.whole_build_marker()) -%}
        {%- if payback.can_publish() -%} {%- do payback.forget_builds() -%} {%- endif -%}
    {%- endif -%}
    {{ return("") }}
{% endmacro %}
