{{ payback.input_source("bin_overrides") }}
