-- One row per month on book with a loan at risk, for each cohort and (cohort null) the whole book.
-- Default, prepayment and maturity compete; only open loans are censored. A book that shows
-- neither arrears nor write-offs has no default probability, rather than one of zero.
with

    outcomes as (
        select *, {{ payback.month_start("opened_month") }} as cohort
        from {{ ref("int_payback__loans") }}
        where left_out_for is null
    ),

    risks as ({{ payback.loan_risks() }}),

    scopes as (
        select true as is_by_cohort
        union all
        select false as is_by_cohort
    ),

    loans as (
        select
            case when is_by_cohort then cohort end as cohort,
            risk,
            entry_month,
            exit_month,
            outcome = event as is_event,
            outcome <> 'open' as is_ended
        from outcomes
        cross join risks
        cross join scopes
    ),

    estimates as ({{ payback.incidence_curves("loans", ["cohort", "risk"]) }})

select
    cohort,
    month_on_book,
    {%- for risk in ["default", "prepayment"] %}
        {%- set is_known = "risk = 'default' and shows_defaults" if risk == "default" else "risk = 'prepayment'" %}
        max(case when risk = '{{ risk }}' then events end) as {{ risk }}s,
        max(case when {{ is_known }} then incidence end) as {{ risk }}_probability,
        max(case when risk = '{{ risk }}' then lower_bound end) as {{ risk }}_lower_bound,
        max(case when risk = '{{ risk }}' then upper_bound end) as {{ risk }}_upper_bound,
        max(
            case when {{ is_known }} then 1 - kaplan_meier end
        ) as {{ risk }}_one_minus_kaplan_meier,
    {%- endfor %}
    max(at_risk) as loans_at_risk
from estimates
cross join {{ ref("int_payback__visibility") }}
group by cohort, month_on_book
