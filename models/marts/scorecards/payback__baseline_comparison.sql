-- One row per shape of the baseline hazard, over five folds of the training sample (paper 1,
-- table 4).
{{ payback.read_artifact(ref("int_payback__fits"), "baselines", {"baseline": "text", "aic": "double", "max_vif": "double", "auc": "double", "auc_deviation": "double", "parameters": "integer", "is_chosen": "boolean"}) }}
