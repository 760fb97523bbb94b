{#- A check is a CTE with one `example` for each row that has the problem, named after it unless
`rows` says otherwise. This sums it up as a row of `input_problems`, or as none. Where one
example stands for many rows, `counts_rows` is their count, or false if they have none. With
none for `column`, the check has a `column_name` and gives a row for each. With `amount`, its
rows have the money at stake in a column of that name. It is an error whatever its `severity` when
`stops_if`, a condition on the aggregated rows, holds. -#}
{% macro problem(name, severity, input, column, advice, rows=none, counts_rows=true, amount=false, stops_if=none) -%}
    select
        '{{ input }}' as input,
        {{ "'" ~ column ~ "' as " if column }}column_name,
        '{{ name }}' as problem,
        case when {{ stops_if or "false" }} then 'error' else '{{ severity }}' end as severity,
        cast(
            {{ "count(*)" if counts_rows is true else counts_rows or "null" }} as bigint
        ) as affected_rows,
        min(example) as example,
        {{ payback.text(advice) }} as advice,
        cast({{ "sum(abs(amount))" if amount else "null" }} as double) as amount_at_stake
    from {{ rows or name }} {{ "having count(*) > 0" if column else "group by column_name" }}
{%- endmacro %}


{#- A problem's first line: where it is, what it is, and how many rows and how much money it has. -#}
{% macro problem_title(row) %}
    {%- set rows = row.affected_rows -%}
    {%- set count = "" if not rows else " (1 row)" if rows == 1 else " (" ~ rows ~ " rows)" -%}
    {%- set column = "" if row.column_name == "all" else ", " ~ row.column_name -%}
    {%- set title = row.input ~ column ~ ": " ~ row.problem | replace("_", " ") -%}
    {%- set amount = row.get("amount_at_stake") -%}
    {%- set stake = ", with {:,.2f} at stake".format(amount | float) if amount else "" -%}
    {{ return(title ~ count ~ stake) }}
{% endmacro %}


{#- Prints the inputs' warnings. If there are errors it stops the run, with all of them. -#}
{% macro stop_on_input_errors(problems) %}
    {%- if not execute or flags.WHICH not in ["run", "build", "retry"] -%}
        {{ return("") }}
    {%- endif -%}

    {%- do payback.stop_if_retried() -%}
    {%- set query = "select * from " ~ problems ~ " order by input, column_name, problem" -%}
    {%- set lines = {"error": [], "warning": [], "note": []} -%}
    {%- for row in run_query(query) -%}
        {%- set title = payback.problem_title(row) -%}
        {%- do lines[row.severity].append("\n- " ~ [title, row.example, row.advice] | join("\n") | indent(4)) -%}
    {%- endfor -%}

    {%- set warnings = "Warnings about the inputs:" ~ lines.warning | join if lines.warning else "" -%}
    {%- if lines.error -%}
        {%- set errors = "Payback stopped, as these would give wrong numbers:" ~ lines.error | join -%}
        {{ exceptions.raise_compiler_error(errors ~ "\n" ~ warnings) }}
    {%- elif warnings -%} {{ log(warnings, info=true) }}
    {%- endif -%}
    {{ return("") }}
{% endmacro %}


{#- True of an id such as 0 or 99999, which often stands for unknown. -#}
{% macro is_round_id(id) -%}
    (replace({{ id }}, '0', '') = '' or (replace({{ id }}, '9', '') = '' and length({{ id }}) > 4))
{%- endmacro %}
