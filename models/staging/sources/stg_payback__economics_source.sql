-- The relation that holds the economics, when they do not come from a file.
{{ payback.input_source("economics") }}
