import json
import re

from support.runs import PROJECT, call_warm, dbt_command


def test_every_wrong_setting_is_reported_at_once_with_what_is_allowed(build):
    wrong = {
        "horizon": 6,
        "horizon_months": 2.5,
        "threshold": 0,
        "profit_basis": "gross",
        "as_of": "2024-13",
        "control_months": 12,
        "default_days": True,
        "attributes": "age",
    }
    run = build("wrong_settings", fails=True, **wrong)
    for message in (
        "payback_horizon is not a setting. Use payback_book,",
        "payback_horizon_months is '2.5'; it must be a whole number from 1 to 600",
        "payback_threshold is '0'; it must be a number above 0",
        "payback_profit_basis is 'gross'; it must be one of net, published",
        "payback_as_of is '2024-13'; it must be a month or a date",
        "payback_control_months is '12'; it must be a list",
        "payback_default_days is 'True'",
        "payback_attributes is 'age'; it must be a list",
    ):
        assert message in run.output
    assert "START sql" not in run.output


def test_a_misspelt_var_stops_the_run_with_its_spelling_and_others_vars_do_not(tmp_path):
    misspelt = {
        "PAYBACK_DEFAULT_DAYS": "default_days",
        "paybak_horizon_months": "horizon_months",
        "payabck_as_of": "as_of",
        "pay_back_threshold": "threshold",
        "payback-outcome-months": "outcome_months",
        "paybackHurdleRate": "hurdle_rate",
        "payback_curency": "currency",
        "ayback_frozen": "frozen",
        "stage_days": "stage_days",
    }
    others = [
        "cashback_threshold",
        "buyback_threshold",
        "payment_codes",
        "paybacks",
        "it's",
        "book",
    ]
    arguments, environment = dbt_command(tmp_path / "warehouse")
    given = dict.fromkeys([*misspelt, *others], 6) | {"payback_book": "example"}
    arguments[arguments.index("--vars") + 1] = json.dumps(given)
    exit_code, output = call_warm(arguments, environment, PROJECT)
    assert exit_code != 0
    assert output.count("is not a setting.") == output.count("is not a setting. Write")
    assert dict(re.findall(r"- (\S+) is not a setting. Write payback_(\w+)", output)) == misspelt


def test_run_settings_records_what_the_run_used(worked_example):
    settings = worked_example.mart("run_settings").set_index("setting")
    assert settings.loc["payback_horizon_months"].tolist() == ["6", False]
    assert settings.loc["payback_profit_basis"].tolist() == ["net", True]
    assert settings.loc["payback_control_months", "value"] == "[6]"


def test_the_manual_lists_exactly_the_settings_that_exist(worked_example):
    listed = re.findall(r"^\| `(payback_\w+)`", (PROJECT / "docs/settings.md").read_text(), re.M)
    assert sorted(listed) == worked_example.mart("run_settings")["setting"].tolist()
