-- One row: the recommended rule and the advice on it, in sentences.
{{ config(materialized="view") }}

with

    recommended as (select * from {{ ref("int_payback__policies") }} where policy = 'recommended'),

    -- At the tested budget nearest to what the rule lends. With all the money, every ranking ties.
    rival as (
        select backtests.*
        from {{ ref("payback__backtests") }} as backtests
        inner join recommended on backtests.as_of = recommended.backtest_as_of
        where
            backtests.is_free
            and backtests.lead_over_value > 0.5
            and 10 * backtests.budget_share = least(
                greatest(
                    round({{ payback.divide("10 * recommended.lent", "recommended.all_lent") }}), 5
                ),
                9
            )
        order by backtests.realised_value desc, backtests.ranking asc
        limit 1
    ),

    limits as (select * from {{ ref("int_payback__policies") }} where policy = 'limits'),

    worded as (
        select
            recommended.*,
            concat(
                case
                    when recommended.tested_dates = recommended.tested_at
                    then 'In the backtest as of '
                    else 'In the backtests as of '
                end,
                recommended.tested_dates,
                ' the same recipe earned ',
                {{ payback.money_text("abs(recommended.backtest_gain_in_money)") }},
                case when recommended.backtest_gain_in_money < 0 then ' less' else ' more' end,
                case
                    when recommended.tested_dates = recommended.tested_at then '' else ' a year'
                end,
                ' than today''s policy',
                case
                    when recommended.finding = 'bound' or recommended.budget_share < 1
                    then ' cut back to the same limits'
                    else ''
                end,
                case
                    when recommended.backtest_gain_in_money_lower is null
                    then ', on too few accounts for an interval.'
                    else
                        concat(
                            ' (95% interval: ',
                            {{ payback.money_text("recommended.backtest_gain_in_money_lower") }},
                            ' to ',
                            {{ payback.money_text("recommended.backtest_gain_in_money_upper") }},
                            ').'
                        )
                end,
                case
                    when recommended.dates_lost > 0 and recommended.dates_gained > 0
                    then
                        concat(
                            ' It gained at ',
                            recommended.dates_gained,
                            ' of the dates, and lost at ',
                            recommended.dates_lost,
                            '.'
                        )
                    else ''
                end
            ) as evidence,
            case
                when rival.ranking is not null
                then
                    concat(
                        ' The free ranking ',
                        rival.ranking,
                        ' did better than value, by ',
                        {{ payback.money_text("rival.lead_over_value") }},
                        ' at a budget of ',
                        rival.budget_share,
                        ' as of ',
                        recommended.tested_at,
                        '.'
                    )
                else ''
            end as rivalry,
            recommended.is_adopted or {{ payback.setting("policy").adopt }} as is_in_force,
            case
                when recommended.is_advised
                then ''
                when recommended.is_adopted or {{ payback.setting("policy").adopt }}
                then ' The rule decides all the same, since adopt is true.'
                when limits.accounts < limits.all_accounts
                then
                    concat(
                        ' Your own limits still apply: the decisions lend ',
                        {{ payback.percent_text("limits.lent / limits.all_lent") }},
                        ' of the money, to the best applicants.'
                    )
                else ''
            end as in_force
        from recommended
        left join rival on true
        left join limits on true
    )

select
    case
        when cutoff is null
        then 'Accept nobody.'
        else
            concat(
                'Accept if value per unit',
                case
                    when loss_weight > 0
                    then
                        concat(
                            ' less ',
                            cast(loss_weight as decimal(18, 3)),
                            ' times expected loss per unit'
                        )
                    else ''
                end,
                ' is at least ',
                cast(cutoff as decimal(18, 4)),
                case
                    when min_value_per_unit > cutoff
                    then
                        concat(
                            ', and value per unit is at least ',
                            cast(min_value_per_unit as decimal(18, 4))
                        )
                    else ''
                end,
                '.'
            )
    end as rule,
    is_in_force,
    case
        when is_advised
        then concat('Adopt the recommended rule. ', evidence, rivalry)
        when finding = 'all_lose'
        then
            'Every account of the last year is expected to lose money after the cost of funds, so no cut-off helps. Raise prices or cut costs; break_even_rate shows the floor for each applicant.'
        when finding = 'floor_unmet'
        then 'No account of the last year reaches min_value_per_unit. Lower it.'
        when finding = 'ceiling_unmet'
        then
            concat(
                'No profitable lending meets the loss ceiling of ',
                {{ payback.percent_text("max_loss_rate") }},
                ': the safest account is expected to lose ',
                {{ payback.percent_text("lowest_loss_rate") }},
                ' of what it is lent. Raise max_loss_rate.'
            )
        when finding = 'cannot_rank'
        then
            'Keep today''s policy: the model cannot tell the best applicants apart, so no cut-off meets the budget. To stay within it, cut lending back evenly.'
        when accounts = all_accounts
        then
            'Keep today''s policy: every account of the last year is expected to earn, within your limits.'
        when tested_at is null
        then 'Keep today''s policy: the book gives no backtest of this rule, so no gain is shown.'
        when not is_evidence
        then
            concat(
                'Keep today''s policy: most of the money in the backtest as of ',
                tested_at,
                ' is still owed, so no gain is shown yet.'
            )
        when backtest_gain_in_money < -0.5
        then concat('Keep today''s policy: the rule made a loss against it. ', evidence, rivalry)
        else concat('Keep today''s policy: no gain is shown. ', evidence, rivalry)
    end
    || in_force as advice
from worded
