"""An input is declared in `contract.py`. Whatever dbt cannot derive from that is held to it."""

import re

import pytest

from payback.inputs.contract import INPUTS, SHAPES
from support.runs import PROJECT


def text_of(path):
    return (PROJECT / path).read_text(encoding="utf-8")


def test_the_settings_that_name_a_relation_are_the_inputs():
    definitions = text_of("macros/settings/definitions.sql")
    assert re.findall(r"'(\w+)': {'kind': 'relation'", definitions) == list(INPUTS)


def test_the_flows_are_the_statements_money_but_for_what_is_owed():
    macro = text_of("macros/inputs/sources.sql").split("macro flows()")[1].split("endmacro")[0]
    money = {column.name for column in INPUTS["statements"].columns if column.kind == "money"}
    assert set(re.findall(r'"(\w+)"', macro)) == money - {
        "balance",
        "minimum_due",
        "principal_paid",
    }


def test_the_macros_know_the_same_shapes():
    listed = (
        text_of("macros/shapes/loaded_book.sql").split("macro shapes()")[1].split("endmacro")[0]
    )
    assert tuple(re.findall(r'"(\w+)"', listed)) == SHAPES


@pytest.mark.parametrize("name", ["accounts", "statements", *SHAPES])
def test_the_reshaping_reads_every_column_that_no_view_does(name):
    files = [*PROJECT.glob("macros/shapes/*.sql"), *PROJECT.glob("models/inputs/*.sql")]
    files += [*PROJECT.glob("macros/contracts/*.sql"), *PROJECT.glob("models/**/*_loan*.sql")]
    read = set(re.findall(r"\w+", " ".join(map(text_of, files))))
    assert {column.name for column in INPUTS[name].columns} <= read


@pytest.mark.parametrize("name", [name for name in INPUTS if name not in SHAPES])
def test_an_input_has_a_loader_and_a_view_that_uses_every_column(name):
    loader = text_of(f"python_models/models/inputs/stg_payback__{name}_loaded.py")
    assert re.search(rf'read_(input|after_accounts)\(\s*"{name}"', loader)
    if name == "bin_overrides":
        return  # The fits take its rows as they are loaded.
    view = text_of(f"models/inputs/stg_payback__{name}.sql")
    if "payback.statement_rows()" in view:
        view += text_of("macros/inputs/statements.sql")
    if "payback.asked_terms(" in view:
        view += text_of("macros/offers/terms.sql")
    assert re.search(r"where\s+found_origin is null", view)
    # The flows come from their macro.
    named = {column.name for column in INPUTS[name].columns if column.kind != "money"}
    named -= {"instalment", "months_past_due", "status", "balloon"}
    # What changes a loan is read where it is used.
    named -= (
        {"annual_rate", "remaining_months", "is_forborne", "is_sold"}
        if name == "statements"
        else set()
    )
    # The loader of the accounts takes the currency of their statements.
    named -= {"currency"} if name == "statements" else set()
    assert named <= set(re.findall(r"\w+", view))


@pytest.mark.parametrize("name", INPUTS)
def test_the_manual_lists_an_inputs_columns_with_the_required_in_bold(name):
    (row,) = re.findall(rf"^\| `{name}` \|.*", text_of("docs/inputs.md"), re.MULTILINE)
    listed = set(re.findall(r"\w+", row))
    if "the attributes of `accounts`" in row:
        listed |= {column.name for column in INPUTS["accounts"].columns}
    if "the contract" in row:
        listed |= set(re.findall(r"^\| `(\w+)`", text_of("docs/contracts.md"), re.MULTILINE))
    if "those of `accounts` and `statements`" in row:
        listed |= {
            each.name for part in ("accounts", "statements") for each in INPUTS[part].columns
        }
    columns = INPUTS[name].headed_columns
    assert {column.name for column in columns} <= listed
    assert re.findall(r"\*\*(\w+)\*\*", row) == [each.name for each in columns if each.required]


def test_each_template_file_begins_with_its_inputs_columns():
    files = sorted((PROJECT / "python_models/payback/cli/template/book").glob("*.csv"))
    assert {file.stem for file in files} >= {name for name in INPUTS if INPUTS[name].required}
    for file in files:
        columns = [
            column.name for column in INPUTS[file.stem].headed_columns if not column.is_sparse
        ]
        assert text_of(file).splitlines()[0].split(",")[: len(columns)] == columns


@pytest.mark.parametrize("name", INPUTS)
def test_no_header_means_two_columns(name):
    columns = INPUTS[name].headed_columns
    headers = [header for each in columns for header in (each.name, *each.synonyms.split())]
    if name == "tape":
        headers.remove("repayment")  # It is the contract only beside other payments.
    assert len({header.replace("_", "") for header in headers}) == len(headers)
