-- The relation that holds the bin_overrides, when they do not come from a file.
{{ payback.input_source("bin_overrides") }}
