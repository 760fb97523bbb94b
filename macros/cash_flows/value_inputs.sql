{#- A query of what `applicant_flows` reads of each applicant that can be valued. `offered` has
its `member_id`, `known_at`, `population`, four terms and the columns in `kept`. `models` has each
value model's assumptions, and `effects` the applicant's effect on each of `rates`. -#}
{% macro value_terms(offered, models, effects, rates, kept=[]) -%}
    with
        joined as (
            select
                models.*,
                offered.member_id,
                {%- for column in kept %} offered.{{ column }}, {%- endfor %}
                {{ payback.value_product("offered.population") }} as product,
                cast(offered.amount as double) as amount,
                offered.term_months,
                coalesce(cast(offered.annual_rate as double), models.usual_rate) as annual_rate,
                case
                    when offered.credit_limit > 0
                    then cast(offered.credit_limit as double)
                    else models.usual_limit
                end as credit_limit,
                {%- for rate in rates %}
                    coalesce(effects.{{ rate }}_effect, 0) as {{ rate }}_effect,
                {%- endfor %}
                -- A loan is paid out in month 1 and repaid from month 2.
                cast(
                    case
                        when offered.population = 'value_loans'
                        then offered.term_months + 1
                        else models.horizon_months
                    end as integer
                ) as last_month
            from {{ offered }} as offered
            inner join
                {{ models }} as models
                on offered.known_at = models.known_at
                and offered.population = models.population
            left join {{ effects }} as effects on offered.member_id = effects.member_id
        )

    -- The projection runs on for up to a year, in which the last defaults are worked out.
    select
        *,
        last_month
        + cast(least(ceil(2 * (months_to_write_off + months_to_recovery)), 12) as integer) as steps
    from joined
    where
        annual_rate >= 0
        and (
            product = 'revolving'
            or (amount > 0 and term_months between 1 and {{ payback.longest_term() }})
        )
{%- endmacro %}


{#- A query of each value model's rates by month on book, for as long as `terms` need them. The
oldest of the fitted `months` stands for every later one. `numbers` counts `month_on_book` from 1. -#}
{% macro value_curves(months, terms, numbers) -%}
    with

        fitted as (
            select *, max(month_on_book) over (partition by known_at, population) as last_month
            from {{ months }} as fitted_months
        ),

        longest as (select max(steps) as steps from {{ terms }})

    select
        this_month.known_at,
        this_month.population,
        months.month_on_book,
        this_month.default_hazard,
        this_month.closing_hazard,
        this_month.purchases as purchases_per_limit,
        -- Nothing is brought into the first month, whatever the smoothed curve says of it.
        {%- for debt in ["revolving", "transacting"] %}
            case
                when months.month_on_book = 1 then 0 else this_month.{{ debt }}
            end as {{ debt }}_brought_in,
        {%- endfor %}
        next_month.revolving as revolving_carried_on,
        next_month.transacting as transacting_carried_on
    from {{ numbers }} as months
    inner join longest on months.month_on_book <= longest.steps
    inner join
        fitted as this_month
        on least(months.month_on_book, this_month.last_month) = this_month.month_on_book
    inner join
        fitted as next_month
        on this_month.known_at = next_month.known_at
        and this_month.population = next_month.population
        and least(months.month_on_book + 1, next_month.last_month) = next_month.month_on_book
{%- endmacro %}
