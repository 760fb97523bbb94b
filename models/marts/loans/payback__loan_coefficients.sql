-- One row per risk, model, method, variable and term.
with
    terms as (
        {{ payback.read_artifact(payback.fitted("loan"), "terms", {"risk": "text", "model": "text", "method": "text", "variable": "text", "term": "text", "coefficient": "double", "standard_error": "double", "p_value": "double"}) }}
    )

select
    *,
    coefficient - {{ payback.z_95() }} * standard_error as lower_bound,
    coefficient + {{ payback.z_95() }} * standard_error as upper_bound
from terms
