with
    notes as (
        select *, starts_with(problem, 'left_out') or contains(advice, 'left out of the loan') as is_left_out
        from input_problems
        where severity = 'note'
    ),
    -- Attributes are screened for each kind of account apart, so one model may keep what another drops.
    unbinned as (
        select attribute as column_name, string_agg(model_name(scorecard), ', ' order by scorecard_order(scorecard)) as names
        from (select distinct attribute, scorecard from scorecard_bins where bin = '(not binned)')
        group by attribute
    ),
    placed as (
        select
            *,
            case
                when problem = 'left_out_protected' then 'Every model'
                when starts_with(problem, 'loan_') then 'The loan survival models'
                when is_left_out then concat_ws(
                    '; ',
                    'The scorecards (' || coalesce(
                        names,
                        (
                            select if(bool_or(attribute = column_name), null, any_value('all'))
                            from scorecard_points
                            where not exists (from unbinned)
                        )
                    ) || ')',
                    (select if(bool_or(variable = column_name), null, any_value('The loan survival models')) from loan_points)
                )
                when split_part(example, ':', 1) in (select scorecard from scorecard_points)
                    then model_name(split_part(example, ':', 1))
            end as models
        from notes
        left join unbinned using (column_name)
    )
select
    problem_name(problem) as "Decision",
    string_agg(distinct if(column_name = 'all', words(input), column_name), ', ' order by if(column_name = 'all', words(input), column_name))
        as "Columns",
    nullif(models, '') as "Model",
    plainly(advice) as "Why"
from placed
where is_left_out = $is_left_out
group by all
order by all
