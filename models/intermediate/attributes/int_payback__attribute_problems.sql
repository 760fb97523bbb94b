-- One row per attribute and problem: why it is left out, or what is wrong with its overrides.
{{ payback.fit_problems(payback.fitted("attribute")) }}
