{{ payback.input_source("statements") }}
