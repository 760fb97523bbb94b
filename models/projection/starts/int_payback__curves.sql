-- One row per date, curve and month on book: the hazards of an account whose multiples are all 1,
-- and a card's purchases and balances for each unit of its limit. A curve is a value model's, or
-- that of one of paper 4's pairs of Cox models. Its oldest fitted month stands for every later one.
with

    fitted as (
        select
            known_at,
            population as curve,
            month_on_book,
            default_hazard,
            closing_hazard,
            attributes_say,
            months_seen_of_term,
            purchases,
            revolving,
            transacting
        from {{ payback.fitted("value", "months", every_date=true) }} as value_months
        union all
        select
            'now' as known_at,
            model as curve,
            month_on_book,
            max(case when risk = 'default' then hazard else 0 end) as default_hazard,
            max(case when risk = 'prepayment' then hazard else 0 end) as closing_hazard,
            1 as attributes_say,
            null as months_seen_of_term,
            0 as purchases,
            0 as revolving,
            0 as transacting
        from {{ payback.fitted("loan", "baselines") }} as baselines
        group by model, month_on_book
    ),

    ages as (
        select *, max(month_on_book) over (partition by known_at, curve) as oldest_month from fitted
    ),

    months as ({{ payback.whole_numbers("month_on_book", 1, 1200) }})

select
    known_at,
    curve,
    months.month_on_book,
    oldest_month,
    default_hazard,
    closing_hazard,
    attributes_say,
    months_seen_of_term,
    purchases as purchases_per_limit,
    {%- for debt in ["revolving", "transacting"] %}
        -- Nothing is brought into the first month, whatever the smoothed curve says of it.
        case when months.month_on_book = 1 then 0 else {{ debt }} end as {{ debt }}_brought_in,
        coalesce(lead({{ debt }}) over by_age, {{ debt }}) as {{ debt }}_carried_on
        {{ "," if not loop.last }}
    {%- endfor %}
from months
inner join ages on least(months.month_on_book, ages.oldest_month) = ages.month_on_book
window by_age as (partition by known_at, curve order by months.month_on_book)
