-- One row per input, column and problem that is known before the ledger is built.
{%- set book = payback.loaded_book() %}
with

    inputs as (select * from {{ ref("stg_payback__inputs") }}),

    found_problems as (
        select
            case
                when input = 'statements'
                then '{{ book.shape }}'
                {%- if book.shape in ["tape", "loan_totals"] %}
                    when
                        input = 'accounts'
                        and origin in (select origin from inputs where input = 'statements')
                    then '{{ book.shape }}'
                {%- endif %}
                else input
            end as input,
            found.column_name,
            found.problem,
            found.severity,
            found.affected_rows,
            found.example,
            found.advice,
            found.amount_at_stake
        from inputs {{ payback.for_each("found_problems", "found") }}
    ),

    reading_problems as (
        {%- if book.shape in ["tape", "loan_totals"] %}
            -- A file that holds both accounts and statements is read twice, and so are its faults.
            select *
            from
                (
                    select
                        *,
                        row_number() over (
                            partition by input, column_name, problem
                            order by severity != 'error', affected_rows desc nulls last, example
                        ) as telling
                    from found_problems
                ) as numbered
            where telling = 1
        {%- else %}select * from found_problems
        {%- endif %}
    ),

    content_problems as (
        select *
        from {{ ref("int_payback__row_problems") }}
        union all
        select *
        from {{ ref("int_payback__statement_problems") }}
        union all
        select *
        from {{ ref("int_payback__book_problems") }}
        union all
        select *
        from {{ ref("int_payback__contract_problems") }}
        union all
        select *
        from {{ ref("int_payback__economy_problems") }}
    ),

    -- Rows that could not be read would pass for missing ones, and bury the cause in warnings.
    unread as (
        select count(*) as errors
        from reading_problems
        where
            severity = 'error'
            and input in ('accounts', '{{ book.shape }}')
            and (
                column_name in ('all', 'account_id', 'month')
                or input not in ('accounts', 'statements')
            )
    )

select input, column_name, problem, severity, affected_rows, example, advice, amount_at_stake
from reading_problems
union all
{%- if book.is_reshaped or not execute %}
    select reshaping.*
    from {{ ref("int_payback__shape_problems") }} as reshaping
    cross join unread
    where unread.errors = 0
    union all
{%- endif %}
select *, null as amount_at_stake
from {{ payback.problems_of("file") }}
union all
select
    content_problems.input,
    content_problems.column_name,
    content_problems.problem,
    content_problems.severity,
    content_problems.affected_rows,
    concat(inputs.origin, ': ', content_problems.example) as example,
    content_problems.advice,
    content_problems.amount_at_stake
from content_problems
inner join inputs on content_problems.input = inputs.input
cross join unread
where
    unread.errors = 0
    {%- if book.shape != "statements" %}
        or content_problems.severity = 'error' and content_problems.problem != 'stray_month'
    {%- else %}
        or content_problems.problem not in (
            'no_statements',
            'stray_month',
            'unknown_account',
            'account_without_statements',
            'ids_do_not_match',
            'missing_months',
            'months_without_statements',
            'accounts_lack_last_month',
            'statements_stop',
            'partial_last_month',
            'as_of_after_last_statement'
        )
    {%- endif %}
