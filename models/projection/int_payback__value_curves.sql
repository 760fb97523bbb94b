-- One row per date, value model and month on book: the rates of an account whose effects sum to
-- zero.
{{ payback.value_curves(payback.fitted("value", "months", every_date=true), ref("int_payback__value_terms"), "(" ~ payback.whole_numbers("month_on_book", 1, 1200) ~ ")") }}
