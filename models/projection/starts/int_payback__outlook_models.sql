-- One row per date and outlook model: its assumptions, with the workout of that date's value model.
-- Where there is none it has its own rougher one, or else an assumed loss, written off after a mean
-- of three months.
{%- set assumed = payback.setting("assumed_loss_rate") %}
{%- set for_loans = payback.setting("loan_loss_given_default") %}
{%- set given %}
    case
        when fitted.population = 'value_loans'
        then cast({{ "null" if for_loans is none else for_loans }} as double)
    end
{%- endset %}
select
    fitted.*,
    workouts.known_at is null and seen_write_off_share is null as is_loss_assumed,
    coalesce(
        workouts.write_off_share, {{ given }}, seen_write_off_share, {{ assumed }}
    ) as write_off_share,
    coalesce(workouts.recovery_share, 0 * {{ given }}, seen_recovery_share, 0) as recovery_share,
    coalesce(workouts.accrued_share, 0 * {{ given }}, seen_accrued_share, 0) as accrued_share,
    {%- for name in ["collection_cost_share", "months_to_recovery"] %}
        coalesce(workouts.{{ name }}, 0) as {{ name }},
    {%- endfor %}
    coalesce(workouts.months_to_write_off, seen_wait, 3) as months_to_write_off,
    rates.monthly_hurdle
from {{ payback.fitted("outlook", "assumptions", every_date=true) }} as fitted
inner join {{ ref("int_payback__outlook_dates") }} as dates on fitted.known_at = dates.known_at
inner join {{ ref("int_payback__hurdle_rates") }} as rates on dates.date_month = rates.month_index
left join
    {{ payback.fitted("value", "assumptions", every_date=true) }} as workouts
    on fitted.known_at = workouts.known_at
    and fitted.population = workouts.population
