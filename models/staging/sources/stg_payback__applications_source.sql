-- The relation that holds the applications, when they do not come from a file.
{{ payback.input_source("applications") }}
