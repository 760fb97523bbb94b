{#- Whether profit can be told: the book shows income, and records its write-offs or can have had
none. The papers' own profit counts no losses, and so needs no record of them. -#}
{% macro shows_profit(basis=none) -%}
    (
        select
            count(case when seen.shows_income then 1 end) > 0
            and (
                {{ (basis or payback.setting("profit_basis")) == "published" }}
                or bool_or(seen.shows_losses)
                or (bool_or(seen.shows_arrears) and count(facts.default_month) = 0)
            )
        from {{ ref("int_payback__visibility") }} as seen
        cross join {{ ref("int_payback__accounts") }} as facts
    )
{%- endmacro %}
