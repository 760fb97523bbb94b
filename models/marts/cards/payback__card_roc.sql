-- One row per card scorecard, fold and false positive rate: its ROC curve on the fold left out.
{{ payback.read_artifact(ref("int_payback__fits"), "card_roc", {"scorecard": "text", "fold": "text", "false_positive_rate": "decimal(3, 2)", "true_positive_rate": "double"}) }}
