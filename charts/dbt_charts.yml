# The boards are drawn from a copy of this folder, with a copy of the published marts beside it.
sources:
  marts: {type: duckdb, path: marts.duckdb}
