-- The relation that holds the accounts, when they do not come from a file.
{{ payback.input_source("accounts") }}
