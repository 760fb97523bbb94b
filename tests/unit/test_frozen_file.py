import json
import os

import pandas as pd
import pytest

from payback.cli import main
from payback.frozen.file import Frozen, FrozenFileError, read_frozen, write_frozen
from payback.frozen.thaw import DEFINING_SETTINGS, FITTING_SETTINGS, thaw

ROWS = [
    (
        "attribute",
        "cells",
        '{"attribute": "año \\"x\\"", "cell_id": 10, "text_value": null, "x": 0.30000000000000004}',
    ),
    ("attribute", "cells", '{"attribute": "postcode", "cell_id": 9, "text_value": "Male"}'),
]
FROZEN = Frozen.from_rows({"horizon_months": 24, "baseline": "log", "bin_overrides": []}, ROWS)


@pytest.fixture
def file(tmp_path):
    write_frozen(FROZEN, tmp_path / "frozen.json")
    return tmp_path / "frozen.json"


def test_a_file_reads_back_exactly_even_after_windows_and_a_formatter(file):
    assert read_frozen(file) == FROZEN
    document = json.loads(file.read_bytes())
    file.write_text(json.dumps(document, indent=1, sort_keys=True), "utf-8-sig", newline="\r\n")
    assert read_frozen(file) == FROZEN


def test_the_same_models_give_the_same_file_in_any_order():
    assert Frozen.from_rows(FROZEN.settings, ROWS[::-1]).to_text() == FROZEN.to_text()


def test_a_different_file_is_never_written_over(file):
    before = file.read_bytes()
    assert write_frozen(FROZEN, file) is False
    with pytest.raises(FrozenFileError, match="already exists with other content"):
        write_frozen(Frozen({}, FROZEN.fits), file)
    assert file.read_bytes() == before
    assert list(file.parent.iterdir()) == [file]


def test_a_write_that_fails_half_way_leaves_nothing(tmp_path, monkeypatch):
    def full_disk(_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(os, "fsync", full_disk)
    with pytest.raises(FrozenFileError, match="No space left"):
        write_frozen(FROZEN, tmp_path / "frozen.json")
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize(
    ("damage", "message"),
    [
        (lambda text: text[:200], "damaged or is not JSON"),
        (lambda text: "", "damaged or is not JSON"),
        (lambda text: "[1]", "not a frozen scorecard file"),
        (lambda text: text.replace('"cell_id": 9', '"cell_id": 8'), "checksum is wrong"),
        (
            lambda text: text.replace('"format_version": 2', '"format_version": 3'),
            "Upgrade Payback",
        ),
    ],
)
def test_a_damaged_or_newer_file_is_refused(file, damage, message):
    file.write_text(damage(file.read_text()))
    with pytest.raises(FrozenFileError, match=message):
        read_frozen(file)


def problems(file, overrides=(), **given):
    defaults = dict.fromkeys([*DEFINING_SETTINGS, *FITTING_SETTINGS, "champion"])
    defaults |= {"horizon_months": 30, "baseline": "auto", "protected_attributes": ["age"]}
    given["frozen"] = str(file)
    rows = [
        (name, json.dumps(value), name not in given) for name, value in (defaults | given).items()
    ]
    thawed = thaw(
        pd.DataFrame(rows, columns=["setting", "value", "is_default"]), pd.DataFrame(overrides)
    )
    found = map(json.loads, thawed.query("fit == 'file'")["payload"])
    return {each["column_name"]: each["advice"] for each in found}


def test_settings_that_contradict_the_file_are_named(file):
    assert problems(file, horizon_months=24) == {}
    assert "Set payback_horizon_months to 24" in problems(file)["payback_horizon_months"]
    found = problems(
        file,
        [{"attribute": "age"}],
        horizon_months=24,
        baseline="cubic",
        protected_attributes=["postcode"],
    )
    assert set(found) == {"payback_baseline", "payback_bin_overrides", "postcode"}


def test_a_frozen_attribute_that_is_protected_only_by_its_values_stays_with_a_warning(file):
    found = problems(file, horizon_months=24, protected_attributes=["sex"])
    assert list(found) == ["postcode"]
    assert "go on reading it" in found["postcode"]


def test_freezing_without_a_build_says_what_to_do(tmp_path, capsys):
    assert (
        main(["freeze", str(tmp_path / "out.json"), "--marts", str(tmp_path / "none.duckdb")]) == 1
    )
    assert "Run `dbt build` first" in capsys.readouterr().err
    assert list(tmp_path.iterdir()) == []
