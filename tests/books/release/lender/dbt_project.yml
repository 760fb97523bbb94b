name: lender
version: 1.0.0
profile: payback

flags:
  send_anonymous_usage_stats: false
  log_level_file: info

vars:
  # `example` is a simulated book. Change it to `book` once your files are in that folder.
  payback_book: example

  # Your own headers, where they are not Payback's:
  # payback_columns: {statements: {balance: SALDO, month: FECHA}}

  # What your codes mean:
  # payback_codes: {type: {REP: payment, other: ignore}, status: {Completed: paid}}

  # For files that could be read in two ways:
  # payback_formats: {decimal_mark: ",", date_order: dmy}
