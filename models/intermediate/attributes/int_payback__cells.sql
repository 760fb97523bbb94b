-- One row per rule that puts a value in a cell: the finest unit that a bin is made of.
-- `rule` is `range` (from lower_bound up to but not including upper_bound), `value` (a category
-- or a special number), `missing`, or `unseen` for whatever no other rule takes.
{{ payback.stop_on_input_errors(ref("int_payback__attribute_problems")) }}

{{
    payback.read_artifact(
        payback.fitted("attribute"),
        "cells",
        {
            "population": "text",
            "attribute": "text",
            "cell_id": "integer",
            "rule": "text",
            "lower_bound": "double",
            "upper_bound": "double",
            "number_value": "double",
            "text_value": "text",
            "given_bin": "text",
            "segment": "text",
            "is_candidate": "boolean",
            "is_derived": "boolean",
            "lowest_seen": "double",
            "highest_seen": "double",
        },
    )
}}
