-- One row per status, card use and outcome. Labelled cards make paper 3's table 4, with its totals;
-- the others are counted under the reason that they were left out.
{{ payback.mart() }}

with

    windows as (select * from {{ ref("int_payback__card_windows") }}),

    labels as (
        select
            case
                when is_transactor then 'transactor' when not is_transactor then 'revolver'
            end as card_use,
            case when is_bad then 'bad' else 'good' end as outcome
        from {{ ref("payback__card_labels") }}
    ),

    cells as (
        select uses.card_use, outcomes.outcome
        from (values ('transactor'), ('revolver'), ('all')) as uses(card_use)
        cross join (values ('good'), ('bad'), ('all')) as outcomes(outcome)
    ),

    counts as (
        select
            'labelled' as status, cells.card_use, cells.outcome, count(labels.outcome) as accounts
        from cells
        left join
            labels
            on cells.card_use in ('all', labels.card_use)
            and cells.outcome in ('all', labels.outcome)
        group by cells.card_use, cells.outcome
        union all
        select status, 'all' as card_use, 'all' as outcome, count(*) as accounts
        from windows
        where status != 'labelled'
        group by status
    ),

    book as (select count(*) as cards from windows)

select
    counts.*,
    case
        when counts.status = 'labelled'
        then
            {{ payback.divide("counts.accounts", "max(counts.accounts) over (partition by counts.status, counts.outcome)") }}
    end as share_of_outcome,
    {{ payback.divide("counts.accounts", "book.cards") }} as share_of_cards,
    'all' in (counts.status, counts.outcome) as is_total
from counts
cross join book
where book.cards > 0
