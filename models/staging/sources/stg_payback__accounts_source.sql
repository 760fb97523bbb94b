{{ payback.input_source("accounts") }}
