-- One row per scorecard, model, segment and attribute that was tried.
{{ payback.read_artifact(ref("int_payback__fits"), "selection", {"scorecard": "text", "model": "text", "segment": "text", "attribute": "text", "information_value": "double", "folds_significant": "integer", "is_selected": "boolean"}) }}
