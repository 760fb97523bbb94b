-- A row for each rate at which the published example misses the paper's integral, or disagrees with
-- the printed profits on which rate is best.
{%- set seed = ref("seed_payback__paper_profits") %}
{% call payback.once_seeded(seed) %}
    with
        paper as (
            select *, printed_profit = max(printed_profit) over (partition by model) as is_best
            from {{ seed }}
        )

    select paper.*, curve.expected_profit as found
    from paper
    left join
        {{ ref("payback__pricing_curve") }} as curve
        on curve.scenario = 'published_example'
        and paper.model = curve.model
        and paper.monthly_rate = curve.monthly_rate
    where
        not coalesce(
            abs(curve.expected_profit - paper.exact_profit) < 2e-5
            and curve.is_best = paper.is_best,
            false
        )
{% endcall %}
