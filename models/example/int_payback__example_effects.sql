-- One row per level of whatever moves an outcome in the simulated book: its true effects.
-- Levels that are not listed, missing values among them, have none. The first three effects are
-- log-odds, the next two log hazard ratios, and the last is the log of a share of the limit.
-- docs/example.md gives the equations.
{{ config(enabled=payback.is_example()) }}

select effects.*
from
    (
        -- fmt: off
        values
        ('intercept',     'all',           -4.90, -1.10, -3.30, -6.10, -4.50, -0.90),
        ('month_on_book', 'each',           0.07,  0.00,  0.00,  0.00,  0.00,  0.00),
        ('term_months',   '6',              0.90,  0.90, -0.30,  0.00,  0.00,  0.00),
        ('term_months',   '12',             0.45,  0.40,  0.00,  0.00,  0.00,  0.00),
        ('term_months',   '36',            -0.70, -0.70,  0.40,  0.00,  0.00,  0.00),
        ('contract',      'temporary',     -0.50, -0.50,  0.90,  0.60, -0.30,  0.15),
        ('contract',      'self_employed', -0.25,  0.00,  0.50,  0.30,  0.00,  0.00),
        ('contract',      'pensioner',      0.30,  0.60, -0.50, -0.40,  0.00, -0.15),
        ('stratum',       'low',           -0.40, -0.60,  0.60,  0.40, -0.30,  0.20),
        ('stratum',       'high',           0.40,  0.90, -0.70, -0.50,  0.60, -0.30),
        ('age',           'under_30',      -0.35, -0.50,  0.60,  0.40,  0.30,  0.00),
        ('age',           '50_and_over',    0.25,  0.50, -0.40, -0.30,  0.00, -0.20),
        ('first_product', 'clothing',       0.30,  0.00,  0.00,  0.00,  0.00,  0.00),
        ('first_product', 'electronics',   -0.30,  0.00,  0.40,  0.00,  0.00,  0.00),
        ('location',      'rural',         -0.25, -0.40,  0.00,  0.00,  0.00,  0.00),
        ('years_at_home', 'under_3',        0.00,  0.00,  0.50,  0.30,  0.00,  0.00),
        ('card_overdue',  'yes',            0.00,  0.00,  0.00,  1.50, -0.40,  0.00),
        ('card_cash',     'yes',            0.00,  0.00,  0.00,  0.70,  0.00,  0.00),
        ('card_interest', 'none',           0.00,  0.00,  0.00, -0.90,  0.80,  0.00),
        ('unemployment',  'up_a_point',     0.00,  0.00,  0.00,  0.12,  0.00,  0.00)
        -- fmt: on
    ) as effects(
        driver, level, payback, transactor, card_default, loan_default, loan_prepayment, card_use
    )
