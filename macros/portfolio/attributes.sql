{#- The accounts' attributes that are not protected, each with the `name` that it goes by in the
portfolio's marts. That is its own, unless a column of `account_summary` or an earlier attribute has
it in any case of letters. A derived attribute that no account has is left out. -#}
{% macro shown_attributes() %}
    {%- set query -%}
        select attribute, min(kind) as kind
        from {{ ref("int_payback__attributes") }}
        inner join {{ ref("int_payback__roles") }} as roles using (attribute)
        where input = 'accounts' and roles.role != 'protected' and attribute != 'product'
        group by attribute
        having bool_or(not is_derived or number_value is not null)
    {%- endset -%}
    {%- if not execute or flags.WHICH in ["compile", "generate"] and not load_relation(ref("int_payback__roles")) -%}
        {{ return([]) }}
    {%- endif -%}
    {%- set own = graph.nodes["model.payback.payback__account_summary"].columns | list -%}
    {%- set found = run_query(query).rows | sort(attribute="attribute", case_sensitive=true) -%}
    {%- set given = found | map(attribute="attribute") | map("lower") | list -%}
    {%- set taken, named = own + ["all", "cohort_year"], [] -%}
    {%- for each in found -%}
        {#- Spark would replace ${…} even in a quoted name. -#}
        {%- set wanted = each.attribute | replace("${", "$ {") -%}
        {%- set free = [] if wanted | lower in taken else [wanted] -%}
        {%- for times in range(1, given | length + 2) if not free -%}
            {%- set other = "attribute_" * times ~ wanted -%}
            {%- if other | lower not in taken + given -%}
                {%- do free.append(other) -%}
            {%- endif -%}
        {%- endfor -%}
        {%- do taken.append(free[0] | lower) -%}
        {%- do named.append({"attribute": each.attribute, "kind": each.kind, "name": free[0]}) -%}
    {%- endfor -%}
    {{ return(named) }}
{% endmacro %}
