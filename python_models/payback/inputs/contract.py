"""The input contract: each input's columns, and the limits that no real book reaches."""

from dataclasses import dataclass

MOST_COLUMNS = 1_000
MOST_CELL_CHARACTERS = 10_000
MOST_UNPACKED_WORKBOOK_BYTES = 1_000_000_000
MOST_SHEET_CELLS = 50_000_000

SQL_TYPES = {
    "id": "varchar",
    "text": "varchar",
    "product": "varchar",
    "attribute": "varchar",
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
    key_holds_words: bool = False
    """Then a row that begins `Total debt` is data, and not a footer."""

    def column(self, name: str) -> Column:
        return next(column for column in self.columns if column.name == name)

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
        ),
        Column("purchases", "money", "purchase drawings"),
        Column("cash_advances", "money", "cash_advance cash_withdrawals"),
        Column("payments", "money", "payment repayments repayment"),
        Column("interest", "money", "interest_charged"),
        Column("fees", "money", "fee fees_charged"),
        Column("commission", "money", "commissions interchange"),
        Column("costs", "money", "cost"),
        Column("written_off", "money", "write_off write_offs charge_off charge_offs charged_off"),
        Column("recovered", "money", "recoveries recovery"),
        Column("minimum_due", "money", "min_due minimum_payment min_payment minimum_payment_due"),
        Column("days_past_due", "whole", "dpd days_overdue days_in_arrears"),
        Column("block_code", "text"),
    ),
    key=("account_id", "month"),
    required=True,
    dated_by="month",
)
_ECONOMICS = Input(
    "economics",
    (
        _MONTH,
        Column("annual_inflation", "rate", "inflation"),
        Column("annual_cost_of_capital", "rate", "cost_of_capital"),
        Column("overheads", "amount", "overhead"),
    ),
    key=("month",),
    dated_by="month",
    # The first row also holds before its month.
    keeps_first_month=True,
)
_APPLICATIONS = Input(
    "applications",
    (
        Column("application_id", "id", "application application_no application_number", True),
        _CUSTOMER_ID,
        Column("applied_on", "date", "applied applied_at application_date date_applied"),
        Column("first_purchase", "amount"),
        *_TERMS,
    ),
    key=("application_id",),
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
    ),
    key=("attribute",),
    key_holds_words=True,
)

INPUTS = {
    each.name: each for each in (_ACCOUNTS, _STATEMENTS, _ECONOMICS, _APPLICATIONS, _BIN_OVERRIDES)
}
