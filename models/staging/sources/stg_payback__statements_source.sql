-- The relation that holds the statements, when they do not come from a file.
{{ payback.input_source("statements") }}
