-- One row per principal component and card feature (paper 4, section 2).
{{ payback.read_artifact(payback.fitted("loan"), "components", {"component": "text", "feature": "text", "loading": "double", "weight": "double", "component_offset": "double", "eigenvalue": "double", "variance_share": "double"}) }}
