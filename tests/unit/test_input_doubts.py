"""A file that may hide or move money stops the run, unless the book shows that it does not."""

import zipfile

import openpyxl
import pytest

from support.reading import load, load_text

HEAD = "account_id,month,balance"
JANUARY = f"{HEAD},payments,costs,dpd\nA,2024-01,100,0,1,0"
MANY = f"{HEAD},fees\n" + "".join(f"A{at},2024-01,5,1\n" for at in range(30))
BOOKS = {
    "unknown payment": ({"statements.csv": f"{JANUARY}\nA,2024-02,90,#N/A,1,0"}, "unknown_amount"),
    "unknown payment of zero": ({"statements.csv": f"{JANUARY}\nA,2024-02,100,#N/A,1,0"}, None),
    "unknown cost": ({"statements.csv": f"{JANUARY}\nA,2024-02,90,10,?,0"}, "unknown_amount"),
    **{
        f"an extract of {text}": (
            {"statements/1.csv": JANUARY, "statements/2.csv": f"{HEAD},{text}"},
            "column_in_some_files" if is_wrong else None,
        )
        for text, is_wrong in {
            "costs,dpd\nA,2024-02,90,1,0": True,
            "costs,dpd\nA,2024-02,100,1,0": False,
            "payments,dpd\nA,2024-02,90,10,0": True,
            "payments,dpd\nB,2024-02,90,10,0": False,
            "payments,costs\nA,2024-02,90,10,1": True,
        }.items()
    },
    "a second year": ({"statements.csv": JANUARY, "statements_2025.csv": JANUARY}, "unused_files"),
    "a file of notes": ({"statements.csv": JANUARY, "statement_codes.csv": "code,text"}, None),
    "a packed extract": ({"statements/1.csv": JANUARY, "statements/2.zip": ""}, "unused_files"),
    "a delta table": (
        {"statements/1.csv": JANUARY, "statements/_delta_log/0.json": ""},
        "unreadable_file",
    ),
    "two kinds of fee": (
        {"statements.csv": f"{HEAD},Annual Fee,Late Fees\nA,2024-01,9,1,2"},
        "duplicate_column",
    ),
    "unread recoveries": (
        {"statements.csv": f"{HEAD},Post-default recovery\nA,2024-01,0,7"},
        "unread_column",
    ),
    "a cost centre": ({"statements.csv": f"{HEAD},cost_centre\nA,2024-01,0,7"}, None),
    "a failed export": ({"economics.csv": ""}, "empty_file"),
    "a misspelt flow": ({"statements.csv": f"{HEAD},intrest\nA,2024-01,9,1"}, "misspelt_column"),
    "a scale in the title": (
        {"statements.csv": f"Amounts in thousands\n{JANUARY}"},
        "unit_in_title",
    ),
    "a scale in the header too": (
        {"statements.csv": f"Amounts in thousands\n{HEAD} (000s)\nA,2024-01,9"},
        None,
    ),
    "a name like a total": ({"statements.csv": f"{MANY}Total Oil Ltd,2024-01,5,1"}, "skipped_data"),
    "a cut-off download": ({"statements.csv": f"{MANY}B,2024-01,12"}, "short_rows"),
    "a lost cell": ({"statements.csv": f"{HEAD},fees\nA,2024-01,5,\nB,2024-01,1"}, "short_rows"),
    "trimmed rows": ({"statements.csv": f"{HEAD},fees\nA,2024-01,5,1\nB,2024-01,1"}, None),
    "a bare thousands mark": ({"statements.csv": f"{MANY}B,2024-01,1,234,"}, "uneven_rows"),
    "half-converted dates": (
        {"statements.csv": f"{HEAD}\nA,2024-01-02,1\nB,13-02-2024,1"},
        "dates_look_swapped",
    ),
    "two ways of dating": (
        {
            "statements/1.csv": f"{HEAD}\nA,2024-01-01,1",
            "statements/2.csv": f"{HEAD}\nA,29/02/2024,1",
        },
        None,
    ),
    "defaults among unknown statuses": (
        {"statements.csv": f"{HEAD},status\nA,2024-01,5,K2\nB,2024-01,5,Charged Off"},
        "unknown_status",
    ),
    "misnamed economics": ({"economic.csv": "month,overheads\n2024-01,5"}, "unused_files"),
    "fractions under a percent sign": (
        {"economics.csv": "month,Cost of capital (%)\n2024-01,0.05"},
        "doubtful_unit",
    ),
    "customers who have lost digits": (
        {
            "accounts.csv": "account_id,customer_id\nA,4111222233334440\nB,4111222233334440\n"
            "C,4111222233334450"
        },
        "identifier_looks_rounded",
    ),
}


@pytest.mark.parametrize("name", BOOKS)
def test_a_doubt_stops_the_run_unless_the_book_settles_it(tmp_path, name):
    files, problem = BOOKS[name]
    for file, text in files.items():
        (tmp_path / file).parent.mkdir(exist_ok=True, parents=True)
        (tmp_path / file).write_text(text)
    loaded = load({"s": "statements", "e": "economics", "a": "accounts"}[min(files)[0]], tmp_path)
    assert {each for _, each in loaded.errors} == ({problem} if problem else set())


def test_the_setting_that_a_stop_names_lifts_it(tmp_path):
    text = f"{JANUARY},5\nA,2024-02,90,#N/A,1,0,5".replace("dpd", "dpd,intrest")
    given = {"codes": {"payments": {"#N/A": 0}}, "columns": {"statements": {"interest": None}}}
    loaded = load_text(tmp_path, "statements", text, **given)
    assert (loaded.errors, loaded.rows["payments"].tolist()) == (set(), [0, 0])


def test_one_mistyped_application_changes_no_other_and_stops_nothing(tmp_path):
    text = "application_id,APR (%),amount\nA,0.12,5000\nB,14,900000000\nC,0.1,7000"
    loaded = load_text(tmp_path, "applications", text)
    assert (loaded.errors, loaded.rows["annual_rate"].tolist()) == (set(), [0.12, 14, 0.1])


def test_a_month_that_a_tapes_flow_lacks_stops_the_run(tmp_path):
    (tmp_path / "tape.csv").write_text("account_id,b202401,b202402,p202401\nA,9,5,0")
    loaded = load("statements", tmp_path, columns={"tape": {"balance": "b{n}", "payments": "p{n}"}})
    assert loaded.errors == {("payments", "column_in_some_months")}


def test_a_sheet_that_carries_on_without_a_header_stops_the_run(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(HEAD.split(","))
    book.active.append(["A", "2024-01", 5])
    book.create_sheet().append(["A", "2024-02", 4])
    book.save(tmp_path / "statements.xlsx")
    assert load("statements", tmp_path).errors == {("all", "unread_sheet")}


def test_formulas_that_are_not_calculated_on_saving_stop_the_run(tmp_path):
    book = openpyxl.Workbook()
    book.calculation.calcMode, book.calculation.calcOnSave = "manual", False
    book.active.append(["account_id", "amount"])
    book.active.append(["A", 5])
    book.save(tmp_path / "accounts.xlsx")
    assert not load("accounts", tmp_path).problems
    with zipfile.ZipFile(tmp_path / "accounts.xlsx") as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    with zipfile.ZipFile(tmp_path / "accounts.xlsx", "w") as archive:
        for name, content in parts.items():
            archive.writestr(name, content.replace(b"<v>5</v>", b"<f>2+4</f><v>5</v>"))
    assert load("accounts", tmp_path).errors == {("all", "stale_formulas")}
