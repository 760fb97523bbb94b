-- One row per date and training account of a value model: its spell, its terms, its cells, and the
-- sums of its performing months. What it earns and costs from a default on is the workout's.
with

    spells as (select * from {{ ref("int_payback__value_spells") }}),

    book as (select min(month_index) as first_month from {{ ref("int_payback__calendar") }}),

    sums as (
        select
            member_id,
            cast(sum(revolving) as double) as revolving,
            cast(sum(transacting) as double) as transacting,
            cast(sum(greatest(purchases, 0)) as double) as purchases,
            {{ payback.money_sum("case when months_since_default is not null then 0 when product = 'revolving' then revolving else " ~ payback.interest_base("opening_balance") ~ " end") }}
            as bearing,
            {%- for name, weight in {"drawn_later": "1", "drawing_delay": "(month_on_book - 1)"}.items() %}
                {{ payback.money_sum("case when product = 'instalment' and first_purchase < 0.9 * amount and month_on_book between 2 and 13 then purchases * " ~ weight ~ " end") }}
                as {{ name }},
            {%- endfor %}
            {%- for flow in ["interest", "fees", "commission", "costs"] %}
                cast(
                    sum(case when months_since_default is null then {{ flow }} else 0 end) as double
                ) as {{ flow }},
            {%- endfor %}
            cast(
                sum(case when months_since_default = 0 then opening_balance else 0 end) as double
            ) as exposure
        from {{ ref("int_payback__value_months") }}
        where is_performing
        group by member_id
    ),

    losses as (
        select
            member_id as loser_id,
            cast(sum(written_off - recovered) as double) as lost,
            cast(
                max_by(
                    case when is_in_default then greatest(balance, 0) else 0 end, month_index
                ) as double
            ) as still_in_default
        from {{ ref("int_payback__value_months") }}
        where months_since_default is not null
        group by member_id
    ),

    -- What a defaulter's schedule had it owe, were it so many instalments behind.
    missed as ({{ payback.whole_numbers("missed", 0, 12) }}),

    behind as (
        select
            known_at,
            account_id,
            missed,
            {{ payback.scheduled_balance("greatest(exit_month - 2 - missed, 0)") }} as scheduled
        from
            (
                select known_at, account_id, exit_month
                from spells
                where outcome = 'defaulted' and product = 'instalment'
            ) as defaults
        inner join {{ ref("int_payback__accounts") }} using (account_id)
        cross join missed
        where amount > 0 and term_months > 0
    ),

    schedules as (
        select
            known_at,
            account_id
            {%- for missed in range(13) %}
                , max(case when missed = {{ missed }} then scheduled end) as scheduled_{{ missed }}
            {%- endfor %}
        from behind
        group by known_at, account_id
    ),

    -- A card that opened before the book may have been used and closed unseen.
    take_up as (
        select
            known_at,
            population,
            {{ payback.divide("count(case when was_taken_up then 1 end)", "count(was_taken_up)") }}
            as use_share
        from spells
        inner join book on spells.opened_month >= book.first_month
        group by known_at, population
    )

select
    spells.known_at,
    spells.population,
    spells.account_id,
    spells.product,
    spells.entry_month,
    spells.exit_month,
    spells.age_months,
    spells.start_month + spells.age_months - 1 as date_month,
    coalesce(losses.lost, 0) as lost,
    coalesce(losses.still_in_default, 0) as still_in_default,
    spells.outcome,
    spells.workout_months,
    spells.failed_at_maturity,
    {%- for missed in range(13) %} scheduled_{{ missed }}, {%- endfor %}
    {%- for term in ["amount", "term_months", "annual_rate", "credit_limit", "collateral_value"] %}
        cast(accounts.{{ term }} as double) as {{ term }},
    {%- endfor %}
    coalesce(nullif(take_up.use_share, 0), 1) as use_share,
    members.cell_ids,
    sums.*
from sums
inner join {{ ref("int_payback__members") }} as members on sums.member_id = members.member_id
inner join spells on members.known_at = spells.known_at and members.account_id = spells.account_id
inner join {{ ref("int_payback__accounts") }} as accounts on spells.account_id = accounts.account_id
left join
    schedules on spells.known_at = schedules.known_at and spells.account_id = schedules.account_id
left join losses on sums.member_id = losses.loser_id
left join take_up on spells.known_at = take_up.known_at and spells.population = take_up.population
