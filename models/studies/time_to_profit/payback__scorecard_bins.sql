-- One row per scorecard, model, segment, attribute and bin, whether or not the attribute was
-- chosen.
-- An attribute that screening left out has no bins, and one row to say so.
{{ payback.mart() }}

with

    bins as {{ payback.fitted(["profit", "card"], "tried_bins") }},

    screened as (
        select
            column_name as attribute,
            min(
                concat(replace(problem, 'left_out_', 'screening left it out: '), '. ', advice)
            ) as reason
        from {{ payback.fitted("attribute", "problems") }} as problems
        where substr(problem, 1, 9) = 'left_out_'
        group by column_name
    )

select
    scorecard,
    model,
    segment,
    attribute,
    bin_number,
    bin,
    accounts as customers,
    mean_target,
    weight_of_evidence,
    information_value,
    reason is null as is_selected,
    reason as why_not
from bins
union all
select
    tried.scorecard,
    tried.model,
    tried.segment,
    screened.attribute,
    1 as bin_number,
    '(not binned)' as bin,
    null as customers,
    null as mean_target,
    null as weight_of_evidence,
    null as information_value,
    false as is_selected,
    screened.reason as why_not
from (select distinct scorecard, model, segment from bins) as tried
cross join screened
left join bins as own on tried.scorecard = own.scorecard and screened.attribute = own.attribute
where own.attribute is null
