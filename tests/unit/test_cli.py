import tomllib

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
