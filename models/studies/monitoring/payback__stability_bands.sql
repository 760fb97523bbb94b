-- One row per scorecard, attribute, period and band that training or the period has accounts in.
{{ payback.mart() }}

with

    counts as (select * from {{ ref("int_payback__period_counts") }} where period != 'training'),

    cell_counts as {{ payback.fitted("reference", "cell_counts") }},

    score_bands as {{ payback.fitted("reference", "score_bands") }},

    scorecards as (select * from {{ ref("int_payback__scorecards") }} where is_in_use),

    cells as (
        select distinct attribute, cell_id, rule, segment
        from {{ ref("int_payback__cells") }}
        where known_at = 'now'
    ),

    placings as (
        select scorecards.scorecard, cell_points.cell_id, scorecards.scorecard_id, cell_points.bin
        from scorecards
        inner join
            {{ ref("int_payback__cell_points") }} as cell_points
            on scorecards.scorecard_id = cell_points.scorecard_id
        union all
        select distinct
            scorecards.scorecard, cells.cell_id, '' as scorecard_id, cells.segment as bin
        from scorecards
        inner join cells on scorecards.segment != 'all' and cells.segment is not null
    ),

    signatures as (
        select
            scorecard,
            cell_id,
            sum({{ payback.hash_number("band", "concat(scorecard_id, '/', bin)") }}) as signature,
            min_by(bin, scorecard_id) as bin
        from placings
        group by 1, 2
    ),

    -- A band is a bin; where segments bin an attribute differently, it is the cells that none
    -- parts.
    cell_bands as (
        select
            signatures.scorecard,
            cells.attribute,
            cells.cell_id,
            case when cells.rule in ('missing', 'unseen') then cells.rule else 'values' end as kind,
            signatures.bin,
            min(cells.cell_id) over (
                partition by
                    signatures.scorecard,
                    cells.attribute,
                    signatures.signature,
                    case when cells.rule in ('missing', 'unseen') then cells.rule end
            ) as band
        from signatures
        inner join cells on signatures.cell_id = cells.cell_id
    ),

    periods as (select distinct scorecard, period from counts where scorecard is not null),

    bands as (
        select
            cell_bands.scorecard,
            -- `all` stands for the score.
            case
                when cell_bands.attribute = 'all' then '(all)' else cell_bands.attribute
            end as attribute,
            periods.period,
            cell_bands.band,
            cell_bands.kind,
            cell_bands.bin,
            coalesce(sum(cell_counts.accounts), 0) as training_accounts,
            coalesce(sum(counts.accounts), 0) as accounts
        from cell_bands
        inner join periods on cell_bands.scorecard = periods.scorecard
        left join cell_counts on cell_bands.cell_id = cell_counts.cell_id
        left join counts on cell_bands.cell_id = counts.cell_id and periods.period = counts.period
        group by 1, 2, 3, 4, 5, 6
        union all
        select
            score_bands.scorecard,
            'all' as attribute,
            periods.period,
            score_bands.band,
            'values' as kind,
            concat('decile ', score_bands.band) as bin,
            max(score_bands.accounts) as training_accounts,
            coalesce(sum(counts.accounts), 0) as accounts
        from score_bands
        inner join periods on score_bands.scorecard = periods.scorecard
        left join
            counts
            on periods.scorecard = counts.scorecard
            and periods.period = counts.period
            and coalesce(counts.ranking >= score_bands.lower_bound, true)
            and coalesce(counts.ranking < score_bands.upper_bound, true)
        group by 1, 2, 3, 4, 5, 6
    )

select
    scorecard,
    attribute,
    period,
    band,
    bin,
    kind,
    cast(training_accounts as bigint) as training_accounts,
    cast(accounts as bigint) as accounts,
    {{ payback.divide("training_accounts", "sum(training_accounts) over whole") }}
    as training_share,
    {{ payback.divide("accounts", "sum(accounts) over whole") }} as share,
    period = 'all' as is_total
from bands
where training_accounts + accounts > 0
window whole as (partition by scorecard, attribute, period)
