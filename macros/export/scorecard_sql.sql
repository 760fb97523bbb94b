{#- The standalone query of a scorecard with points. `cards` are its rows of `int_payback__cards`. -#}
{% macro scorecard_sql(cards, table) -%}
    {#- fmt: off -#}
    {%- set scorecard = cards[0].scorecard -%}
    {%- set is_segmented = cards | rejectattr("segment", "equalto", "all") | list -%}
    -- Payback's {{ scorecard }} scorecard. Its score is the sum of the printed points; higher is better.
    with
        segmented as (
            select
                applicants.*,
                {{ payback.segment_sql(cards) | indent(8) if is_segmented else "'all'" }}
                as {{ scorecard }}_segment
            from {{ table }} as applicants
        ),
        scored as (
            select
                segmented.*,
                case
                    {{ scorecard }}_segment
                    {%- for card in cards %}
                        when {{ payback.text(card.segment) }}
                        then {{ payback.points_sql(card) | indent(16) }}
                    {%- endfor %}
                end as {{ scorecard }}_score
            from segmented
        )
    select
        scored.*,
        case
            {{ scorecard }}_segment
            {%- for card in cards %}
                when {{ payback.text(card.segment) }}
                then {{ payback.prediction_sql(card) | indent(12) }}
            {%- endfor %}
        end
        as {{ scorecard }}_{{ "predicted_value" if cards[0].link == "linear" else "probability" }}
    from scored
{#- fmt: on -#}
{%- endmacro %}


{#- Paper 3, eq. 4, on top of the queries of its two parts. -#}
{% macro combined_sql(cards, table) -%}
    {#- fmt: off -#}
    {%- set transactor = cards | selectattr("scorecard", "equalto", "transactor") | list -%}
    {%- set revolver = cards | selectattr("scorecard", "equalto", "revolver_good") | list -%}
    {%- set inner = "(\n" ~ payback.scorecard_sql(transactor, table) ~ "\n)" -%}
    {%- set bad = "greatest((1 - transactor_probability) * (1 - revolver_good_probability), 1e-15)" -%}
    select
        parts.*,
        round(
            {{ revolver[0].zero_score }}
            + {{ revolver[0].points_per_unit }} * ln(greatest(1 / {{ bad }} - 1, 1e-15))
        ) as card_combined_score,
        1 - {{ bad }} as card_combined_probability
    from ({{ payback.scorecard_sql(revolver, inner) }}) as parts
{#- fmt: on -#}
{%- endmacro %}


{% macro prediction_sql(card) %}
    {%- set units = "(" ~ card.scorecard ~ "_score - (" ~ card.zero_score ~ ")) / " ~ card.points_per_unit -%}
    {%- if card.link == "linear" -%} {{ return(units) }}
    {%- elif card.link == "logit" -%} {{ return("1 / (1 + exp(-" ~ units ~ "))") }}
    {%- endif -%}

    {%- set query -%}
        select odds from {{ ref("int_payback__month_odds") }}
        where card_id = {{ payback.text(card.card_id) }} and odds > 0
        order by month_on_book
    {%- endset -%}
    {%- set months = [] -%}
    {%- for month in run_query(query) -%}
        {%- do months.append("\n- ln(1 + " ~ "%.16e" | format(month.odds) ~ " * exp(" ~ units ~ "))") -%}
    {%- endfor -%}
    {{ return("1 - exp(0" ~ months | join ~ "\n)") }}
{% endmacro %}
