-- One row per product and term that may be offered, with the product's other limits. What
-- `payback_offer_limits` leaves open is as in the last two years' lending and offers. A card's
-- amount is its limit, and it has one row with no term. Frozen models keep their own limits.
{%- set given = payback.setting("offer_limits") %}
with

    {% if payback.setting("frozen") -%} seen as {{ payback.fitted("offer", "limits") }},
    {%- else -%}
        lent as (
            select
                product,
                case when product = 'instalment' then term_months end as term_months,
                annual_rate,
                case
                    when product = 'instalment' then amount else nullif(credit_limit, 0)
                end as amount,
                coalesce(opened_month, first_month)
                > max(coalesce(opened_month, first_month)) over (partition by product)
                - 24 as is_recent
            from {{ ref("int_payback__accounts") }}
        ),

        offered as (
            select product as named_product, annual_rate
            from {{ ref("stg_payback__offers") }}
            where
                offered_month > (
                    select max(made.offered_month) - 24
                    from {{ ref("stg_payback__offers") }} as made
                )
        ),

        terms as (
            select
                product,
                term_months,
                row_number() over (
                    partition by product order by count(*) desc, term_months asc
                ) as place
            from lent
            where is_recent and term_months > 0
            group by product, term_months
        ),

        products as (
            select product, min(amount) as least_amount from lent where is_recent group by product
        ),

        -- The ends are left out, so that a few mistyped rates set no limit.
        rates as (
            select
                product,
                percentile_disc(0.005) within group (order by annual_rate) as min_rate,
                percentile_disc(0.995) within group (order by annual_rate) as max_rate,
                bool_or(is_offer) as has_offers
            from
                (
                    select product, annual_rate, false as is_offer
                    from lent
                    where is_recent
                    union all
                    select product, annual_rate, true as is_offer
                    from products
                    inner join offered on coalesce(named_product, product) = product
                ) as both_kinds
            group by product
        ),

        seen as (
            select
                product,
                term_months,
                min_rate,
                max_rate,
                least_amount,
                0e0 as min_amount_share,
                has_offers
            from products
            inner join rates using (product)
            left join (select * from terms where place <= 8) as commonest using (product)
        ),
    {%- endif %}

    limits as (
        select distinct
            product,
            {%- for name in ["min_rate", "max_rate", "min_amount_share"] %}
                cast({{ given.get(name, name) }} as double) as {{ name }},
            {%- endfor %}
            cast(least_amount as double) as least_amount,
            has_offers,
            {{ "listed" if "terms" in given else "seen" }}.term_months
        from seen
        {%- if "terms" in given %}
            left join
                ({{ payback.whole_numbers("term_months", 1, payback.longest_term()) }}) as listed
                on product = 'instalment'
                and listed.term_months in ({{ (given.terms + [0]) | join(", ") }})
        {%- endif %}
    )

-- Rates are tried in the finest usual step that spans their range in twenty.
select
    *,
    case
        {%- for step in [0.0025, 0.005, 0.01, 0.02, 0.05, 0.1] %}
            when max_rate - min_rate <= {{ 20 * step }} then {{ step }}e0
        {%- endfor %}
        else 25e-2
    end as rate_step
from limits
