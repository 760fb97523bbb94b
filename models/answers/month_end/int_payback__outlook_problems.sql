-- One row per weakness of the open book's projection, for `input_problems`.
{{ config(materialized="view") }}

with

    held as (
        select population, count(*) as accounts, min(account_id) as example
        from {{ ref("int_payback__positions") }}
        where known_at = 'now' and months_ago = 0
        group by population
    ),

    judged as (
        select
            held.*,
            case when held.population = 'value_loans' then 'loans' else 'cards' end as kind,
            models.population is null as has_no_model,
            models.is_loss_assumed,
            models.defaults
        from held
        left join
            {{ ref("int_payback__outlook_models") }} as models
            on held.population = models.population
            and models.known_at = 'now'
    ),

    scenario_faults as (
        select
            'scenario_without_weight' as problem,
            scenario,
            'It is projected, but takes no part in the provision to book. Give it a weight in payback_scenarios, which may be 0.'
            as advice
        from {{ ref("int_payback__scenarios") }}
        where forecast != 'base' and not has_weight
        union all
        select
            'scenario_like_base' as problem,
            scenario,
            'It has no path in forecasts and no factor, and so is the same as base. Check its name.'
            as advice
        from {{ ref("int_payback__scenarios") }}
        where
            scenario not in ('base', 'upturn', 'downturn')
            and forecast = 'base'
            and default_factor = 1
            and prepayment_factor = 1
            and loss_factor = 1
        union all
        select
            'forecast_moves_nothing' as problem,
            scenario,
            'For some product its path gives the same defaults as base: the book shows no effect of its drivers, or has no value model. An upturn or a downturn then has its usual factor. Give any other one in payback_scenarios.'
            as advice
        from {{ ref("int_payback__scenarios") }}
        where has_idle_forecast
    ),

    found as (
        select
            'written_off' as column_name,
            concat('loss_assumed_for_', kind) as problem,
            accounts,
            example,
            'Too few of their defaults have been written off to show a loss, so provisions assume one. Set payback_assumed_loss_rate to your own figure.'
            as advice
        from judged
        where is_loss_assumed
        union all
        select
            'days_past_due' as column_name,
            concat('few_defaults_among_', kind) as problem,
            accounts,
            example,
            'Their provisions rest on fewer than 30 defaults, and could be far out.' as advice
        from judged
        where defaults < 30
        union all
        select
            'balance' as column_name,
            concat('no_outlook_for_', kind) as problem,
            accounts,
            example,
            'They are in no projection or provision, and if they owe over 1% of the book there is none. The outlook needs two months of statements, and a frozen file that was made with it.'
            as advice
        from judged
        where has_no_model
    )

select
    'statements' as input,
    column_name,
    problem,
    'warning' as severity,
    accounts as affected_rows,
    example,
    advice
from found
union all
select
    'forecasts' as input,
    'scenario' as column_name,
    problem,
    'warning' as severity,
    cast(null as bigint) as affected_rows,
    min(scenario) as example,
    advice
from scenario_faults
group by problem, advice
union all
select
    'payback_closed' as input,
    'all' as column_name,
    'opening_recomputed' as problem,
    '{{ "warning" if payback.setting("closed") else "note" }}' as severity,
    cast(null as bigint) as affected_rows,
    'last month is not closed' as example,
    'The opening provision is worked out again with the models of this run, and may differ from what you booked. Run payback close, and name its folder in payback_closed.'
    as advice
from {{ ref("payback__provisions") }}
having not bool_or(is_opening_booked)
