{{ payback.input_source("economics") }}
