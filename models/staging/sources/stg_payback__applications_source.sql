{{ payback.input_source("applications") }}
