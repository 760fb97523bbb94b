-- One row per card scorecard and fold of the training sample, and their mean (paper 3, table 3).
{{ payback.read_artifact(ref("int_payback__fits"), "card_folds", {"scorecard": "text", "fold": "text", "accounts": "bigint", "gini": "double", "gini_deviation": "double", "gini_gain": "double", "delong_chi_square": "double", "delong_p_value": "double"}) }}
