-- One row per application that has a value: the yearly rate at which that value is zero, its risk
-- held as it is. Value is nearly straight in the rate, so two of Newton's steps find it.
{%- set curves = ref("int_payback__value_curves") %}
with

    applicants as (
        select terms.*, valued.expected_value as own_value
        from {{ ref("int_payback__value_terms") }} as terms
        inner join {{ ref("int_payback__values") }} as valued on terms.member_id = valued.member_id
        where terms.application_id is not null
    ),

    dearer_terms as (
        select {{ payback.changed_terms({"annual_rate": "annual_rate + 1e-3"}) }} from applicants
    ),

    dearer as ({{ payback.sum_values("dearer_terms", curves) }}),

    slopes as (
        select applicants.*, 1000 * (dearer.expected_value - own_value) as slope
        from applicants
        inner join dearer on applicants.member_id = dearer.member_id
    ),

    -- An account that bears next to no interest has no such rate, or one beyond all reason.
    guesses as (
        select *, greatest(annual_rate - own_value / slope, 0) as guess
        from slopes
        where slope > 0 and annual_rate * slope - own_value < 10 * slope
    ),

    guessed_terms as (select {{ payback.changed_terms({"annual_rate": "guess"}) }} from guesses),

    guessed as ({{ payback.sum_values("guessed_terms", curves) }}),

    -- The slope at the guess, on the parabola through what is known.
    refined as (
        select
            application_id,
            guess,
            guessed.expected_value as value,
            case
                when abs(guess - annual_rate) > 1e-3
                then 2 * (guessed.expected_value - own_value) / (guess - annual_rate) - slope
                else slope
            end as slope
        from guesses
        inner join guessed on guesses.member_id = guessed.member_id
    )

select application_id, round(greatest(guess - value / slope, 0), 6) as break_even_rate
from refined
where slope > 0
