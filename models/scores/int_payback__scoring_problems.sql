-- One row per input and column that the models need and the input lacks or leaves empty.
-- Scoring it as if every value were missing would give every applicant a wrong score in silence.
with

    scorecards as (select * from {{ ref("int_payback__scorecards") }} where is_in_use),

    cells as (select * from {{ ref("int_payback__cells") }} where known_at = 'now'),

    used as (
        select cells.population, cells.attribute, cells.is_derived
        from scorecards
        inner join {{ ref("int_payback__cell_points") }} using (scorecard_id)
        inner join cells using (cell_id)
        union
        select cells.population, cells.attribute, cells.is_derived
        from cells
        inner join scorecards on scorecards.segment != 'all' and cells.segment is not null
        union
        select cells.population, cells.attribute, cells.is_derived
        from {{ payback.fitted("value", "effects") }} as effects
        inner join cells using (cell_id)
    ),

    sources as (
        {%- for attribute, derived in payback.derived_attributes().items() %}
            {%- for column in derived.needs %}
                select population, '{{ column }}' as column_name
                from used
                where attribute = '{{ attribute }}' and is_derived
                union all
            {%- endfor %}
        {%- endfor %}
        select population, attribute as column_name
        from used
        where not is_derived
    ),

    members as (
        select *
        from {{ ref("int_payback__populations") }}
        where known_at = 'now' and offer_kind is null
    ),

    inputs as (select distinct population, input from members),

    needed as (
        select distinct input, column_name from sources inner join inputs using (population)
    ),

    listed as (
        select distinct input, attribute, is_derived from {{ ref("int_payback__attributes") }}
    ),

    found as (
        select input, attribute as column_name
        from listed
        where not is_derived
        union
        -- An account's first purchase comes from its statements, and `amount` stands in for it.
        select input, 'first_purchase' as column_name
        from listed
        where input = 'accounts' or attribute = 'amount'
        union
        select input, column_name
        from {{ ref("stg_payback__input_columns") }}
    ),

    training_counts as (
        {%- if payback.setting("frozen") %}
            select cell_id, accounts from {{ payback.fitted("reference", "cell_counts") }} as fitted
        {%- else %}
            select cell_id, count(*) as accounts
            from {{ ref("int_payback__member_cells") }}
            inner join members using (member_id)
            where is_training and exists (select 1 from inputs where inputs.input = 'applications')
            group by cell_id
        {%- endif %}
    ),

    -- A column may belong to one product, so a book of both is judged by each product's accounts.
    usual as (
        select
            population,
            attribute,
            min(case when rule = 'missing' then cell_id end) as cell_id,
            (sum(case when rule = 'missing' then coalesce(accounts, 0) else 0 end) + 1e0)
            / (coalesce(sum(accounts), 0) + 1) as missing_share
        from (select distinct population, attribute, rule, cell_id from cells) as own
        left join training_counts using (cell_id)
        where
            attribute != 'first_purchase'
            and attribute in (select used.attribute from used where not used.is_derived)
            and not (
                population = 'customers'
                and '{{ payback.setting("product") }}' = 'all'
                and (
                    select count(distinct cells.population) = 2
                    from cells
                    where cells.population in ('cards', 'loans')
                )
            )
        group by population, attribute
    ),

    watched as (
        select member_id, population, input, count(*) over (partition by population, input) as size
        from members
        where
            (input = 'applications' and population like 'value%')
            or (period = 'applications' and population = 'customers')
            or (
                input = 'accounts'
                and population not like 'value%'
                and {{ payback.setting("frozen") is not none }}
            )
    ),

    -- A few applicants may all lack a value by chance, and are scored as the manual says.
    emptied as (
        select watched.input, usual.attribute as column_name, watched.size
        from {{ ref("int_payback__member_cells") }}
        inner join usual using (cell_id)
        inner join watched using (member_id)
        where watched.size >= 5 and power(usual.missing_share, watched.size) < 1e-6
        group by watched.input, usual.population, usual.attribute, watched.size
        having count(*) = watched.size
    )

select
    needed.input,
    needed.column_name,
    'missing_attribute' as problem,
    'error' as severity,
    cast(null as bigint) as affected_rows,
    concat(needed.input, ' has no column ', needed.column_name, ', which a model reads') as example,
    'Add the column under this name. Leave a cell empty where its value is unknown.' as advice
from needed
left join found on needed.input = found.input and needed.column_name = found.column_name
where found.column_name is null
union all
select
    input,
    column_name,
    'empty_attribute' as problem,
    'error' as severity,
    max(size) as affected_rows,
    concat(column_name, ' is empty in every row of ', input, ', and a model reads it') as example,
    'Fill it in as it was in training, or fit the models without it.' as advice
from emptied
group by input, column_name
union all
select
    'payback_frozen' as input,
    'currency' as column_name,
    'contradicts_the_file' as problem,
    'error' as severity,
    null as affected_rows,
    concat(
        'the models were fitted in ', fitted.currency, ', and this run is in ', book.currency
    ) as example,
    'Amounts have their points and values in one currency. Use models that were fitted in this one.'
    as advice
from {{ payback.fitted("attribute", "money") }} as fitted
inner join {{ ref("stg_payback__book") }} as book on fitted.currency != book.currency
