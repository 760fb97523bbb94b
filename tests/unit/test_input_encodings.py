"""Every encoding that the manual lists gives the text that was saved."""

import random

import pytest

from payback.inputs import text_files
from support.reading import load, load_text

LISTED = ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
NAMES = ["Muñoz", "€5 plan", "O\u2019Neil", "Weiß", "São João", "Šimek", "£", "Lefèvre", "plain"]


def names(loaded):
    assert not loaded.errors
    return loaded.attribute("name")[1]


@pytest.mark.parametrize("encoding", LISTED)
@pytest.mark.parametrize("seed", range(3))
def test_names_survive_any_listed_encoding(tmp_path, encoding, seed):
    saved = random.Random(seed).choices(NAMES, k=10**seed)
    text = "account_id,name\n" + "".join(f"A{at:03},{name}\n" for at, name in enumerate(saved))
    loaded = load_text(tmp_path, "accounts", text.encode(encoding))
    assert names(loaded) == saved
    is_assumed = encoding == "cp1252" and not text.isascii()
    assert set(loaded.problems) == ({("all", "assumed_encoding")} if is_assumed else set())


@pytest.mark.parametrize("encoding", ["utf-8", "cp1252"])
@pytest.mark.parametrize("place", [2**21 - 1, 2**21 + 500])
def test_a_lone_accent_megabytes_into_a_file_decides(tmp_path, encoding, place):
    start = "account_id,name\n" + "".join(f"A{at:03},{'x' * 5000}\n" for at in range(418))
    last = "x" * (place - len(start) - len("B,")) + "é and more"
    loaded = load_text(tmp_path, "accounts", f"{start}B,{last}\n".encode(encoding))
    assert names(loaded)[-1] == last


@pytest.mark.parametrize("encoding", ["utf-8", "cp1252", "utf-16-le"])
@pytest.mark.parametrize("title", ["BMW Crédit", "MZ Bank", "ID3 leases"])
def test_a_title_that_begins_like_a_binary_file_is_text(tmp_path, encoding, title):
    text = f"{title}\naccount_id,name\nA1,José\n"
    assert names(load_text(tmp_path, "accounts", text.encode(encoding))) == ["José"]


@pytest.mark.parametrize("encoding", ["cp1250", "utf-8-sig", "utf-16"])
def test_the_setting_holds_for_files_without_a_mark(tmp_path, encoding):
    content = "account_id,name\nA1,Łukasz\n".encode(encoding)
    loaded = load_text(tmp_path, "accounts", content, formats={"encoding": "cp1250"})
    assert (names(loaded), loaded.problems) == (["Łukasz"], {})


def test_an_accent_past_the_judged_bytes_is_utf8_or_stops_with_the_way_out(tmp_path, monkeypatch):
    monkeypatch.setattr(text_files, "_JUDGED_BYTES", 200)
    text = f"account_id,name\nA,{'x' * 300}\nB,José\n"
    assert names(load_text(tmp_path, "accounts", text))[-1] == "José"
    stopped = load_text(tmp_path, "accounts", text.encode("cp1252"))
    assert "cp1252" in stopped.problems["all", "unknown_encoding"]["advice"]
    assert names(load("accounts", tmp_path, formats={"encoding": "cp1252"}))[-1] == "José"
