-- One row per usable attribute and bin that holds a training customer: the table behind its tests.
{{ payback.read_artifact(payback.fitted("profit"), "default_bins", {"attribute": "text", "bin": "text", "bin_number": "integer", "customers": "bigint", "defaulters": "bigint", "default_rate": "double", "weight_of_evidence": "double"}) }}
