-- What a validator should see first, with the models that decide and provide at the top.
with
    scorecards as (select scorecard, sample, metric, value, lower_bound, upper_bound, observations from scorecard_performance),
    segments as (select model, segment, sample, metric, value, lower_bound, upper_bound, observations from segment_comparison),
    loan_metrics as (select risk, model, method, sample, metric, value, lower_bound, upper_bound, loans from loan_performance),
    metrics as (select * from rankings('scorecards', 'segments', 'loan_metrics')),
    tables as (select risk, model, score_group, month_on_book, incidence, later_incidence from survival_tables),
    groups as (select risk, model, score_group, later_loans from loan_groups),
    later as (select * from later_loans('tables', 'groups', {{ settings.outcome_months | int }})),
    valued as (select account_id, product, default_probability from account_values),
    cohorts as (select account_id, cohort from account_summary),
    applications as (select product, default_probability from application_values),
    tested as (
        select *, if(sample = 'holdout', 'the holdout', 'later accounts') as tested_on
        from metrics
        where sample != 'train'
    ),
    points (place, model, finding) as (
        select
            3 + min(value),
            label,
            'It ranks weakly: ' || if(is_loan, 'its concordance is ', 'its AUC is ')
            || string_agg(as_number(value, 2) || ' on ' || tested_on, ' and ' order by sample) || ', where 0.5 is chance.'
        from tested
        where metric = 'auc' and value < 0.6
        group by label, is_loan
        union all
        select
            if(ranking = 'value', 1, 4),
            model_name(ranking),
            'Lending 70% of the money by it after ' || as_month(as_of) || ' earned ' || more_or_less(gain_in_money) || ' than no model.'
        from backtests
        where budget_share = 0.7 and not is_free and gain_in_money < 0
        union all
        select
            1.5,
            model_name('value'),
            'After ' || as_month(as_of) || ' it earned ' || more_or_less(-max(lead_over_value))
            || ' than the free ranking by ' || lower(model_name(arg_max(ranking, lead_over_value))) || ', on 70% of the money.'
        from backtests
        where budget_share = 0.7 and is_free and lead_over_value > 0
        group by as_of
        union all
        select
            1.5,
            model_name('value'),
            'The accounts opened after ' || as_month(as_of) || ' earned ' || as_percent(realised_value_per_unit)
            || ' of what they were lent, where it expected ' || as_percent(expected_so_far_per_unit) || '.'
        from backtest_calibration
        where fifth = 'all' and expected_so_far_per_unit not between realised_lower and realised_upper
        union all
        select
            4.5,
            model_name(scorecard),
            'It fails the four-fifths rule by ' || string_agg(distinct lower(words(attribute)), ' and ' order by lower(words(attribute))) || '.'
        from protected_acceptance
        where period = 'all' and acceptance_rate = 0.7 and people >= 30 and impact_ratio < 0.8
        group by scorecard
        union all
        select
            5,
            model_name('loan_' || risk || '_' || model),
            'Its table expected ' || as_percent(expected) || ' of later loans to ' || if(risk = 'default', 'default', 'prepay')
            || ' in {{ settings.outcome_months | int }} months, and ' || as_percent(actual) || ' did.'
        from later
        where abs(actual - expected) > greatest(0.2 * expected, 0.005) and model != 'application_card_holders'
        union all
        select
            6,
            label,
            'Risks differ ' || if(value < 1, 'less', 'more') || ' than it predicts: its calibration slope is '
            || string_agg(as_number(value, 2) || ' on ' || tested_on, ' and ' order by sample) || '.'
        from tested
        where metric = 'calibration_slope' and abs(value - 1) > 0.2 and 1 not between lower_bound and upper_bound
        group by label, value < 1
        union all
        select 7, label, as_share(value) || ' of those who are covered get there by paying off, so it largely predicts early repayment.'
        from tested
        where metric = 'share_covered_by_payoff' and sample = 'holdout' and segment = 'all' and value > 0.5
        union all
        select
            2,
            'The open book’s projection',
            case measure when 'payments' then 'Payments' when 'interest' then 'Interest' else 'Write-offs' end || ' in the ' || months || ' months after '
            || as_month(as_of || '-01') || ' fell outside its 95% interval.'
        from projection_backtests
        where not is_inside
        union all
        select
            2.5,
            'The open book’s projection',
            'On the write-offs of the year after ' || as_month(as_of || '-01') || ' it was ' || as_share(abs(error))
            || ' off, and a naive forecast ' || as_share(abs(naive_error)) || '.'
        from projection_backtests
        where measure = 'written_off' and abs(error) > greatest(abs(naive_error), 0.1)
        union all
        select
            1.7,
            model_name('value'),
            'After ' || as_month(as_of) || ' it missed the interval of ' || count(*) || ' of the fifths: '
            || string_agg(fifth, ', ' order by fifth) || '. See its calibration.'
        from backtest_calibration
        where fifth != 'all' and expected_so_far_per_unit not between realised_lower and realised_upper
        group by as_of
        union all
        select
            1.9,
            model_name('value'),
            'The risk of the ' || product_name(product) || ' has shifted from the whole book’s in: '
            || string_agg(lower(period), ', ' order by period) || '.'
        from value_shifts('valued', 'cohorts', 'applications')
        where psi > greatest(0.1, psi_by_chance)
        group by product
        union all
        select
            9,
            model_name(scorecard),
            'Monitoring raised ' || counted(count(*), 'alert') || ': ' || string_agg(distinct lower(words(alert)), ', ' order by lower(words(alert))) || '.'
        from alerts
        group by scorecard
        union all
        select
            10,
            counted(count(distinct scorecard), 'model'),
            'Scores shifted from those of training in ' || counted(count(distinct period), 'monthly cohort') || '. See Stability.'
        from score_stability
        where attribute = 'all' and period not in ('all', 'applications') and psi > greatest(0.1, psi_by_chance)
        having count(*) > 0
        union all
        select 1, 'The policy', 'It has no backtest: ' || plainly(reason) || '.'
        from analyses
        where analysis = 'backtests' and status = 'skipped'
    )
select model as "Model", finding as "Finding"
from points
order by place, model, finding
