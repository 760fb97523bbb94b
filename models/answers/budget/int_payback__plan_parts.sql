-- One row per scenario, part, product and month: what every plan is added up from. The part `open`
-- is today's book by coming month. Any other is a policy, with 1 of new lending by its month on
-- book. With no hurdle rate the cost of funds is not known, and there is no plan.
{%- set months = 36 %}
{%- set flows = payback.book_flows() %}
{%- set losses = ["loss", "discounted_loss", "loss_in_default"] %}
with

    today as (
        select date_month, cast(calendar.overheads as double) as overheads, rates.monthly_hurdle
        from {{ ref("int_payback__outlook_dates") }}
        inner join
            {{ ref("int_payback__calendar") }} as calendar on date_month = calendar.month_index
        inner join {{ ref("int_payback__hurdle_rates") }} as rates on date_month = rates.month_index
        where known_at = 'now' and rates.monthly_hurdle is not null
    ),

    provided as (
        select
            {{ payback.value_population("product") }} as population,
            count(case when scenario = 'base' and stage < 4 then 1 end) as accounts,
            bool_or(is_profit_product and stage < 4) as bears_overheads,
            {%- for name in ["provision", "loss_12m", "lifetime_loss"] %}
                cast(
                    sum(
                        case when scenario = 'base' and stage < 4 then {{ name }} else 0 end
                    ) as double
                ) as base_{{ name }},
            {%- endfor %}
            cast(
                sum(
                    case when scenario = 'weighted' and stage < 4 then provision else 0 end
                ) as double
            ) as weighted,
            cast(
                sum(
                    case when scenario = 'weighted' and stage = 4 then provision else 0 end
                    + case when scenario = 'weighted' then coalesce(overlaid, 0) else 0 end
                ) as double
            ) as held
        from {{ ref("int_payback__account_provisions") }}
        inner join {{ ref("int_payback__accounts") }} using (account_id)
        left join
            (
                select account_id, sum(amount) as overlaid
                from {{ ref("int_payback__overlays") }}
                group by account_id
            ) as overlays using (account_id)
        where months_ago = 0
        group by product
    ),

    booked as (
        select sum(total_provision) as booked
        from {{ ref("stg_payback__closed") }}
        inner join today on month_index = date_month
        where kind = 'stage'
    ),

    -- Two ratios stay as they are today: the weighted provision to that of `base`, and the share of
    -- the losses beyond twelve months that stage 2 provides for.
    products as (
        select
            population,
            held,
            coalesce(weighted / nullif(base_provision, 0), 1) as loading,
            coalesce(
                (base_provision - base_loss_12m) / nullif(base_lifetime_loss - base_loss_12m, 0), 0
            ) as raised_share,
            weighted
            + held
            + coalesce(
                (booked - sum(weighted + held) over ())
                * accounts
                / nullif(sum(accounts) over (), 0),
                0
            ) as opening_provision,
            coalesce(
                {{ payback.divide("case when bears_overheads then accounts else 0 end", "sum(case when bears_overheads then accounts end) over ()") }},
                {{ payback.divide("accounts", "sum(accounts) over ()") }}
            ) as overhead_share
        from provided
        cross join booked
    ),

    open_book as (select * from {{ ref("int_payback__book_months") }} where known_at = 'now'),

    new_lending as (select * from {{ ref("int_payback__new_lending") }}),

    parts as (
        select scenario, 'open' as part, population, step, {{ flows | join(", ") }}
        from open_book
        union all
        select scenario, policy as part, population, step, {{ flows | join(", ") }}
        from new_lending
    ),

    losses as (
        select
            scenario,
            'open' as part,
            population,
            step
            {%- for name in losses %}, sum({{ name }}) as {{ name }} {%- endfor %}
        from {{ ref("int_payback__outlook_sums") }}
        where known_at = 'now'
        group by scenario, population, step
        union all
        select scenario, policy as part, population, step, {{ losses | join(", ") }}
        from new_lending
    ),

    -- Loans that have run off leave only the overheads, but cards are not known beyond their life.
    steps as (
        select step
        from ({{ payback.whole_numbers("step", 1, months) }}) as numbers
        cross join
            (
                select count(*) as months, bool_or(population = 'value_cards') as has_cards
                from losses
                where part = 'open'
            ) as known
        where months > 0 and (not has_cards or step <= {{ payback.card_life() }})
    ),

    grid as (
        select *
        from
            (
                select scenario, part, population
                from parts
                union
                select scenario, 'open' as part, products.population
                from open_book
                cross join products
            ) as listed
        cross join steps
    ),

    -- A month's provision looks ahead from it. A card's last projected month stands for later ones,
    -- and a new account opens in stage 1.
    ahead as (
        select
            grid.scenario,
            grid.part,
            grid.population,
            grid.step,
            {{ payback.exact_sum("1e6 * loss * power(least(discounted_loss / loss, 1), months_on * 1e0 / losses.step) * case when months_on <= 12 then 1 when grid.part = 'open' then raised_share else coalesce(raised_share, 0) * least((grid.step - 1) / 12e0, 1) end") }}
            / 1e6 as coming_loss
        from grid
        inner join
            ({{ payback.whole_numbers("months_on", 1, payback.longest_term()) }}) as later
            on grid.population = 'value_loans'
            or months_on <= {{ payback.card_life() }}
        inner join
            losses
            on grid.scenario = losses.scenario
            and grid.part = losses.part
            and grid.population = losses.population
            and losses.step = least(
                grid.step + months_on,
                case
                    when grid.population = 'value_cards' and grid.part = 'open'
                    then {{ payback.card_life() }}
                    when grid.population = 'value_cards'
                    then {{ months }}
                end
            )
        left join products on grid.population = products.population
        where loss > 0 and discounted_loss > 0
        group by grid.scenario, grid.part, grid.population, grid.step
    ),

    lines as (
        select
            scenario,
            part,
            population,
            step,
            {%- for name in flows %} coalesce({{ name }}, 0) as {{ name }}, {%- endfor %}
            coalesce(monthly_hurdle * opening_balance, 0) as cost_of_funds,
            coalesce(case when part = 'open' then overheads * overhead_share end, 0) as overheads,
            coalesce(loading, 1) * (coalesce(loss_in_default, 0) + coalesce(coming_loss, 0))
            + coalesce(case when part = 'open' then held end, 0) as provision,
            coalesce(case when part = 'open' then opening_provision end, 0) as first_provision
        from grid
        cross join today
        left join parts using (scenario, part, population, step)
        left join losses using (scenario, part, population, step)
        left join ahead using (scenario, part, population, step)
        left join products using (population)
    )

select
    *,
    {{ payback.net_cash() }} - overheads - cost_of_funds as spare_cash,
    part = '{{ payback.planned_policy() }}' as is_planned
from lines
