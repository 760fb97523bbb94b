-- A row for each printed cut-off that the published example misses, to three decimals.
{%- set seed = ref("seed_payback__paper_cutoffs") %}
{% call payback.once_seeded(seed) %}
    select printed.*, cutoffs.cutoff as found
    from {{ seed }} as printed
    left join
        {{ ref("payback__pricing_cutoffs") }} as cutoffs
        on cutoffs.scenario = 'published_example'
        and printed.model = cutoffs.model
        and printed.monthly_rate = cutoffs.monthly_rate
        and printed.transactor_probability = cutoffs.transactor_probability
    where not coalesce(abs(cutoffs.cutoff - printed.cutoff) <= 5e-4, false)
{% endcall %}
