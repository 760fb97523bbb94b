"""The input contract: each input's columns, and the limits that no real book reaches.

To add an input:

1. Declare its columns, their kinds and their synonyms here.
2. Give it a setting of the kind `relation` in `macros/settings/definitions.sql`.
3. Call `read_input` in a Python model `stg_payback__<input>_loaded`.
4. Shape its rows in a view `stg_payback__<input>`, unless they can be used as they are loaded.

dbt can share no declaration between Python and Jinja, so `tests/unit/test_input_declarations.py`
holds the last three, and the manual's table, to the first. A Python model returns one table, so a
loader puts its origin, columns and problems in the `found_` columns of one extra row.

A new shape of book needs neither of the last two: `shapes.py` chooses what the loaders of
`accounts` and `statements` read, and `stg_payback__reshaped` reads that shape's model.
"""

from dataclasses import dataclass, replace

MOST_COLUMNS = 1_000
MOST_CELL_CHARACTERS = 10_000
MOST_UNPACKED_WORKBOOK_BYTES = 1_000_000_000
MOST_SHEET_CELLS = 50_000_000
MOST_CELLS_OF_A_SPARSE_SHEET = 2_000_000
# Excel can save all of a sheet's 1,048,576 rows, however few are filled.
MOST_BLANK_ROWS = 1_100_000
WIDE_MONEY = "decimal(28, 6)"
"""Slower, and so only for a book whose amounts could add up to more than `money` holds."""

SQL_TYPES = {
    "id": "varchar",
    "text": "varchar",
    "product": "varchar",
    "repayment": "varchar",
    "frequency": "integer",
    "flag": "boolean",
    "currency": "varchar",
    "attribute": "varchar",
    "status": "varchar",
    "type": "varchar",
    "date": "date",
    "month": "date",
    "money": "decimal(18, 6)",
    "amount": "double",
    "rate": "double",
    "whole": "integer",
    "number": "double",
    "number_if_any": "double",
}


@dataclass(frozen=True)
class Column:
    name: str
    kind: str
    synonyms: str = ""
    """Other headers that plainly mean this column, separated by spaces."""
    required: bool = False
    read_from: str | None = None
    """The column that this one is a second reading of."""
    also: str = ""
    """Looser synonyms, without words such as `amount`. One is used only if it is the only match."""
    may_be_empty: bool = False
    """For a required column, whose header must be there though a cell need not."""
    is_sparse: bool = False
    """Then the loaded table has the column only if the input has, which tells SQL what to read."""


@dataclass(frozen=True)
class Input:
    name: str
    columns: tuple[Column, ...]
    key: tuple[str, ...]
    """The columns without which a row means nothing."""
    required: bool = False
    dated_by: str | None = None
    """The column that puts a row before or after the end of the book."""
    keeps_first_month: bool = False
    has_attributes: bool = False
    has_drivers: bool = False
    """Then its attributes are the economy's, and its months may be written as quarters."""
    key_holds_words: bool = False
    """Then a row that begins `Total debt` is data, and not a footer."""

    def column(self, name: str) -> Column:
        return next(column for column in self.columns if column.name == name)

    @property
    def has_free_names(self) -> bool:
        """Whether a header that is like a column's may be an attribute of an account."""
        return self.has_attributes and not self.has_drivers

    @property
    def headed_columns(self) -> tuple[Column, ...]:
        return tuple(column for column in self.columns if column.read_from is None)


_ACCOUNT_ID = Column(
    "account_id",
    "id",
    "account account_no account_number account_num acct acct_id acct_no loan_id loan_number",
    required=True,
)
_CUSTOMER_ID = Column(
    "customer_id", "id", "customer_no customer_number cust_id client_id borrower_id"
)
_MONTH = Column(
    "month", "month", "statement_month statement_date period month_end year_month date", True
)
_TERMS = (
    Column("product", "product"),
    Column("credit_limit", "amount", "limit card_limit"),
    Column("amount", "amount", "loan_amount original_amount amount_financed"),
    Column("term_months", "whole", "term loan_term term_in_months tenor_months"),
    Column("annual_rate", "rate", "interest_rate annual_interest_rate apr"),
)
_INSTALMENT = Column(
    "instalment", "amount", "installment monthly_instalment monthly_installment monthly_payment"
)
_REPAYMENT = tuple(
    replace(column, is_sparse=True)
    for column in (
        Column(
            "repayment",
            "repayment",
            "repayment_type amortisation_type amortization_type interest_method schedule_type",
        ),
        Column("balloon", "amount", "balloon_amount balloon_payment"),
        Column("months_between_payments", "frequency", "payment_frequency repayment_frequency"),
        Column("grace_months", "whole", "grace_period_months moratorium_months deferral_months"),
        Column("interest_only_months", "whole", "io_months interest_only_period io_term"),
        Column("collateral_value", "amount"),
    )
)
_CURRENCY = Column(
    "currency",
    "currency",
    "currency_code ccy curr account_currency loan_currency moneda divisa moeda devise währung",
)
_STATUS = Column("status", "status", "loan_status account_status")

_ACCOUNTS = Input(
    "accounts",
    (
        _ACCOUNT_ID,
        _CUSTOMER_ID,
        Column(
            "opened_on",
            "date",
            "opened opened_at open_date opened_date opening_date date_opened origination_date",
        ),
        *_TERMS,
        _INSTALMENT,
        _CURRENCY,
        *_REPAYMENT,
    ),
    key=("account_id",),
    required=True,
    dated_by="opened_on",
    has_attributes=True,
)
_STATEMENTS = Input(
    "statements",
    (
        _ACCOUNT_ID,
        _MONTH,
        Column(
            "balance",
            "money",
            "closing_balance ending_balance end_balance outstanding_balance statement_balance",
            required=True,
            also="current_balance month_end_balance outstanding bal",
        ),
        Column(
            "purchases",
            "money",
            "purchase drawings",
            also="spend drawdowns drawdown disbursed disbursement disbursements",
        ),
        Column("cash_advances", "money", "cash_advance cash_withdrawals", also="cash_withdrawal"),
        Column(
            "payments",
            "money",
            "payment repayments repayment",
            also="paid repaid pmt payments_received payment_received payments_made collections "
            "collected",
        ),
        Column(
            "interest",
            "money",
            "interest_charged",
            also="int interest_charge interest_charges interest_income interest_billed "
            "interest_earned interest_accrued accrued_interest finance_charge "
            "finance_charges",
        ),
        Column(
            "fees",
            "money",
            "fee fees_charged",
            also="fee_charged fee_income fees_billed late_fee late_fees late_charges annual_fee "
            "annual_fees service_fee service_fees other_fees penalty_fees",
        ),
        Column(
            "commission",
            "money",
            "commissions interchange",
            also="commission_income interchange_income interchange_fee interchange_fees",
        ),
        Column(
            "costs",
            "money",
            "cost",
            also="variable_cost variable_costs servicing_cost servicing_costs expenses",
        ),
        Column(
            "written_off",
            "money",
            "write_off write_offs charge_off charge_offs charged_off",
            also="gross_charge_off gross_charge_offs gross_write_off credit_loss credit_losses "
            "bad_debt",
        ),
        Column("recovered", "money", "recoveries recovery", also="recoveries_received"),
        Column(
            "minimum_due",
            "money",
            "min_due minimum_payment min_payment minimum_payment_due",
            also="min_payment_due min_pay",
        ),
        Column(
            "days_past_due",
            "whole",
            "dpd days_overdue days_in_arrears",
            also="days_delinquent delinquent_days delinquency_days days_late arrears_days "
            "days_arrears overdue_days past_due_days",
        ),
        Column("block_code", "text"),
        Column(
            "months_past_due",
            "whole",
            "months_in_arrears months_overdue months_delinquent",
            is_sparse=True,
        ),
        Column("principal_paid", "money", "principal_repaid principal_collected", is_sparse=True),
        Column("status", "status", is_sparse=True),
        replace(_CURRENCY, is_sparse=True),
        Column("annual_rate", "rate", "interest_rate current_rate", is_sparse=True),
        Column("remaining_months", "whole", "remaining_term months_remaining", is_sparse=True),
        Column("is_forborne", "flag", "forborne forbearance is_restructured", is_sparse=True),
        Column("is_sold", "flag", "sold", is_sparse=True),
    ),
    key=("account_id", "month"),
    required=True,
    dated_by="month",
)
_TAPE = Input(
    "tape",
    (
        *_ACCOUNTS.columns,
        _MONTH,
        replace(_STATEMENTS.column("balance"), may_be_empty=True),
        *(
            each
            for each in _STATEMENTS.columns
            if not each.required and each.name not in ("status", "currency", "annual_rate")
        ),
        _STATUS,
    ),
    key=("account_id", "month"),
    dated_by="month",
    has_attributes=True,
)
_TRANSACTIONS = Input(
    "transactions",
    (
        _ACCOUNT_ID,
        Column(
            "booked_on",
            "date",
            "date booking_date posted_on posting_date transaction_date",
            required=True,
        ),
        Column("type", "type", "transaction_type posting_type", required=True, may_be_empty=True),
        Column("amount", "money", "transaction_amount", required=True),
        _CURRENCY,
    ),
    key=("account_id", "booked_on"),
    dated_by="booked_on",
)
_LOAN_TOTALS = Input(
    "loan_totals",
    (
        _ACCOUNT_ID,
        _CUSTOMER_ID,
        *(
            replace(_ACCOUNTS.column(name), required=True)
            for name in ("opened_on", "amount", "term_months")
        ),
        replace(_ACCOUNTS.column("annual_rate"), required=True, may_be_empty=True),
        _INSTALMENT,
        _CURRENCY,
        *_REPAYMENT,
        replace(_STATUS, required=True),
        Column("last_payment_on", "date", "last_payment_date last_paid_on"),
        Column("principal_paid", "money", "principal_repaid principal_received"),
        Column("interest_paid", "money", "interest_received"),
        Column("fees_paid", "money", "fees_received"),
        *map(_STATEMENTS.column, ("recovered", "costs", "days_past_due")),
    ),
    key=("account_id",),
    has_attributes=True,
)
_PERIOD = replace(_MONTH, synonyms=f"{_MONTH.synonyms} quarter observation_date")
_ECONOMICS = Input(
    "economics",
    (
        _PERIOD,
        Column(
            "annual_inflation", "rate", "inflation", also="inflation_rate annual_inflation_rate"
        ),
        Column("annual_cost_of_capital", "rate", "cost_of_capital", also="real_cost_of_capital"),
        Column("overheads", "amount", "overhead", also="fixed_costs overhead_costs"),
    ),
    key=("month",),
    dated_by="month",
    # The first row also holds before its month.
    keeps_first_month=True,
    has_attributes=True,
    has_drivers=True,
)
_FORECASTS = Input(
    "forecasts",
    (Column("scenario", "text", "scenario_name", required=True), _PERIOD),
    key=("scenario", "month"),
    has_attributes=True,
    has_drivers=True,
)
_APPLICATIONS = Input(
    "applications",
    (
        Column("application_id", "id", "application application_no application_number", True),
        _CUSTOMER_ID,
        Column("applied_on", "date", "applied applied_at application_date date_applied"),
        Column("first_purchase", "amount"),
        *_TERMS,
        _CURRENCY,
        *_REPAYMENT,
    ),
    key=("application_id",),
    has_attributes=True,
)
_OFFERS = Input(
    "offers",
    (
        Column("offer_id", "id", "offer offer_no offer_number quote_id", True),
        Column("offered_on", "date", "offered offered_at offer_date date_offered", True),
        Column("was_taken", "flag", "taken is_taken taken_up take_up", True),
        *(
            replace(each, required=each.name == "annual_rate")
            for each in _APPLICATIONS.columns
            if each.kind not in ("id", "date")
        ),
    ),
    key=("offer_id",),
    dated_by="offered_on",
    has_attributes=True,
)
_BIN_OVERRIDES = Input(
    "bin_overrides",
    (
        Column("attribute", "attribute", "characteristic variable", required=True),
        Column("bin", "text", "label"),
        Column("lower_bound", "number", "lower from"),
        Column("upper_bound", "number", "upper to"),
        Column("value", "text", "category special_value"),
        Column("special_number", "number_if_any", read_from="value"),
        Column("scorecard", "text"),
        Column("keep", "text"),
    ),
    key=("attribute",),
    key_holds_words=True,
)

_SHAPES = (_TAPE, _TRANSACTIONS, _LOAN_TOTALS)

INPUTS = {
    each.name: each
    for each in (
        _ACCOUNTS,
        _STATEMENTS,
        _ECONOMICS,
        _FORECASTS,
        _APPLICATIONS,
        _OFFERS,
        _BIN_OVERRIDES,
        *_SHAPES,
    )
}
SHAPES = tuple(each.name for each in _SHAPES)
"""The inputs that can take the place of `statements`."""
MONTHLY = tuple(
    each.name
    for each in _STATEMENTS.columns
    if each.name not in (*_STATEMENTS.key, "currency", "annual_rate")
)
"""The columns that a tape may have once for each month."""
MEANINGS = {
    "status": ("open", "paid", "default", "written_off"),
    "type": (
        *("purchase", "payment", "interest", "fee", "commission", "cost", "write_off", "recovery"),
        "ignore",
    ),
}
