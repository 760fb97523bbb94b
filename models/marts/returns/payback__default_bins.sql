-- One row per usable attribute and bin that holds a training customer: the table behind its tests.
{{ payback.read_artifact(ref("int_payback__significance"), "bins", {"attribute": "text", "bin": "text", "bin_number": "integer", "customers": "bigint", "defaulters": "bigint", "default_rate": "double", "weight_of_evidence": "double"}) }}
