-- One row per card scorecard and attribute that it or any of its folds chose (paper 3, table 2).
{{ payback.read_artifact(ref("int_payback__fits"), "card_coefficients", {"scorecard": "text", "attribute": "text", "coefficient": "double", "standard_error": "double", "p_value": "double", "fold_mean": "double", "fold_deviation": "double", "folds_selected": "integer"}) }}
