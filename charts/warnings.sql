-- The warnings on the data that bear on a page. A kind that is not named here bears on all of them.
select
    problem_name(problem) as name,
    string_agg(distinct plainly(advice), ' ' order by plainly(advice)) as advice,
    max(amount_at_stake) as amount_at_stake,
    -- Figures that were worked out and not recorded are said in the open. The rest are folded.
    bool_or(regexp_matches(problem, '_(derived|rebuilt)$')) as is_derived
from input_problems
where severity = 'warning'
    and input != 'backtests'
    and $page != 'data'
    and case
        when starts_with(problem, 'loan') and input = 'accounts'
            then $page in ('index', 'loans', 'validation')
        when starts_with(problem, 'profit_') then $page in ('index', 'payback', 'scorecards')
        else true
    end
group by 1
order by 3 desc nulls last, 1
