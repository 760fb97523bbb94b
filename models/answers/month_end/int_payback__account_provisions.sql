-- One row per position of this month or the last, and scenario or `weighted`: its provision, in
-- exact cents so that every total adds up.
with

    scenarios as (select * from {{ ref("int_payback__scenarios") }}),

    -- An earlier default can catch a card before it has drawn more. No credit is taken for that: a
    -- scenario loses at least what any milder one on the same forecast does.
    floored as (
        select
            losses.position_id,
            worse.scenario,
            worse.weight,
            max(losses.loss_12m) as loss_12m,
            max(losses.lifetime_loss) as lifetime_loss,
            max(losses.drawn_loss_12m) as drawn_loss_12m,
            max(losses.cecl_allowance) as cecl_allowance
        from {{ ref("int_payback__account_losses") }} as losses
        inner join
            scenarios as milder
            on losses.scenario = milder.scenario
            and losses.population = milder.population
        inner join
            scenarios as worse
            on milder.population = worse.population
            and milder.forecast = worse.forecast
            and milder.default_factor <= worse.default_factor
            and milder.prepayment_factor >= worse.prepayment_factor
            and milder.loss_factor <= worse.loss_factor
        where not losses.is_as_opened
        group by losses.position_id, worse.scenario, worse.weight
    ),

    with_mean as (
        select position_id, scenario, loss_12m, lifetime_loss, drawn_loss_12m, cecl_allowance
        from floored
        union all
        select
            position_id,
            'weighted' as scenario,
            {{ payback.money_sum("weight * loss_12m") }} as loss_12m,
            {{ payback.money_sum("weight * lifetime_loss") }} as lifetime_loss,
            {{ payback.money_sum("weight * drawn_loss_12m") }} as drawn_loss_12m,
            {{ payback.money_sum("weight * cecl_allowance") }} as cecl_allowance
        from floored
        group by position_id
        union all
        -- Nothing is known of an account that was lost from sight, so all that it owed is
        -- provided for.
        select
            position_id,
            scenario,
            balance as loss_12m,
            balance as lifetime_loss,
            balance as drawn_loss_12m,
            balance as cecl_allowance
        from {{ ref("int_payback__stages") }}
        cross join
            (
                select scenario
                from scenarios
                union
                select 'weighted' as scenario
            ) as named
        where stage = 4
    )

select
    position_id,
    months_ago,
    account_id,
    scenario,
    stage,
    cast(balance as decimal(28, 6)) as balance,
    cast(loss_12m as decimal(28, 2)) as loss_12m,
    cast(lifetime_loss as decimal(28, 2)) as lifetime_loss,
    cast(cecl_allowance as decimal(28, 2)) as cecl_allowance,
    cast(case when stage = 1 then loss_12m else lifetime_loss end as decimal(28, 2)) as provision,
    cast(
        greatest(
            case
                when stage = 1 then loss_12m - drawn_loss_12m else lifetime_loss - cecl_allowance
            end,
            0
        ) as decimal(28, 2)
    ) as undrawn_provision
from with_mean
inner join {{ ref("int_payback__stages") }} using (position_id)
