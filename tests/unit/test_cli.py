import tomllib
from pathlib import Path

import duckdb
import yaml

from payback.cli import main
from support.reading import load
from support.runs import PROJECT


def test_init_writes_a_template_book_that_reads_without_problems(tmp_path):
    assert main(["init", str(tmp_path / "new")]) == 0
    for name, rows in {"accounts": 2, "statements": 5, "economics": 0, "bin_overrides": 0}.items():
        loaded = load(name, tmp_path / "new" / "book")
        assert (len(loaded.rows), loaded.problems) == (rows, {})


def test_init_again_mends_the_link_and_keeps_the_users_files(tmp_path):
    main(["init", str(tmp_path)])
    (tmp_path / "book" / "accounts.csv").write_text("mine")
    (tmp_path / ".payback").unlink()
    assert main(["init", str(tmp_path)]) == 0
    assert (tmp_path / "book" / "accounts.csv").read_text() == "mine"
    assert (tmp_path / ".payback" / "dbt_project.yml").is_file()


def test_init_refuses_a_folder_in_use(tmp_path, capsys):
    (tmp_path / "dbt_project.yml").write_text("mine")
    assert main(["init", str(tmp_path)]) == 1
    assert "is not empty" in capsys.readouterr().err
    assert [path.read_text() for path in tmp_path.iterdir()] == ["mine"]


def test_the_wheel_lists_every_folder_that_dbt_reads():
    project = yaml.safe_load((PROJECT / "dbt_project.yml").read_text())
    folders = {"macros", "seeds", *project["model-paths"], *project["test-paths"]}
    build = tomllib.loads((PROJECT / "pyproject.toml").read_text())["tool"]["hatch"]["build"]
    bundled = build["targets"]["wheel"]["force-include"]
    assert {folder for folder in folders if (PROJECT / folder).is_dir()} <= set(bundled)


def test_without_links_init_copies_the_folders_that_share_the_projects_name(tmp_path, monkeypatch):
    def refuse(*_, **__):
        raise OSError("links are not allowed")

    monkeypatch.setattr(Path, "symlink_to", refuse)
    assert main(["init", str(tmp_path / "loans")]) == 0
    copy = tmp_path / "loans" / "dbt_packages" / "payback"
    build = tomllib.loads((PROJECT / "pyproject.toml").read_text())["tool"]["hatch"]["build"]
    bundled = set(build["targets"]["wheel"]["force-include"])
    assert {name for name in bundled if (copy / name).exists()} == bundled
    assert (copy / "models" / "studies" / "loans" / "payback__loan_values.sql").is_file()


def test_freeze_names_the_book_and_its_month(tmp_path, capsys):
    with duckdb.connect(tmp_path / "marts.duckdb") as marts:
        marts.execute("""
            create table fitted_models as
            select 'profit' as fit, 'scorecards' as artifact, '{}' as payload;
            create table run_settings as select 'payback_book' as setting, 'north' as value;
            create table customer_months as select date '2024-03-01' as month
        """)
    assert (
        main(["freeze", str(tmp_path / "f.json"), "--marts", str(tmp_path / "marts.duckdb")]) == 0
    )
    assert "the book north up to 2024-03" in capsys.readouterr().out


OLDER_SELECTORS = PROJECT / "tests" / "books" / "release" / "selectors.yml"


def test_init_migrates_an_older_copy_of_the_selectors_once_and_keeps_it(tmp_path):
    main(["init", str(tmp_path)])
    (tmp_path / "selectors.yml").write_bytes(OLDER_SELECTORS.read_bytes())
    (tmp_path / "selectors.yml.old").write_text("mine")
    for _ in range(2):
        assert main(["init", str(tmp_path)]) == 0
    assert {path.name: path.read_bytes() for path in tmp_path.glob("selectors*")} == {
        "selectors.yml": (PROJECT / "selectors.yml").read_bytes(),
        "selectors.yml.old": b"mine",
        "selectors.yml.old1": OLDER_SELECTORS.read_bytes(),
    }


def test_init_keeps_a_hosts_own_selectors_and_names_one_that_it_cannot_mend(tmp_path, capsys):
    copy = tmp_path / "selectors.yml"
    older = OLDER_SELECTORS.read_text() + "- {name: nächtlich, definition: 'tag:nightly'}\n"
    copy.write_text(older + "- {name: mine, definition: +fqn:payback.marts.loans}\n")
    assert main(["init", str(tmp_path)]) == 1
    assert "Your selector mine" in capsys.readouterr().err

    copy.write_text(older)
    assert main(["init", str(tmp_path)]) == 0
    packaged = yaml.safe_load((PROJECT / "selectors.yml").read_bytes())["selectors"]
    own = {"name": "nächtlich", "definition": "tag:nightly"}
    assert yaml.safe_load(copy.read_bytes())["selectors"] == [*packaged, own]
    assert {path.name for path in tmp_path.iterdir()} == {"selectors.yml", "selectors.yml.old"}
