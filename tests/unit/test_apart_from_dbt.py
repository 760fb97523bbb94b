"""The library knows nothing of dbt, and installing it changes nothing in other dbt projects."""

import subprocess
import sys

IMPORT_THE_LIBRARY = """
import importlib, pkgutil, sys, payback
names = [each.name for each in pkgutil.walk_packages(payback.__path__, "payback.")]
assert len(names) > 50
for name in set(names) - {"payback.publishing"}:
    importlib.import_module(name)
print([name for name in sys.modules if name.startswith("dbt")])
"""
LOAD_THE_PLUGINS = """
import gc, sys, types
from dbt.context import base
from dbt_common.events.event_manager_client import get_event_manager

def state():
    filters = [log.filter for log in get_event_manager().loggers]
    interpreter = gc.get_threshold(), gc.get_freeze_count(), sys.getswitchinterval()
    return dict(vars(base)), interpreter, filters

before = state()
import dbt_payback, payback.publishing
credentials = types.SimpleNamespace(path=sys.argv[1], retries=None)
payback.publishing.Plugin("payback", {}).update_connection_config(credentials, {})
print(state() == before)
"""


def printed_by(program, *arguments):
    return subprocess.check_output([sys.executable, "-c", program, *arguments], text=True).strip()


def test_only_the_profiles_plugin_imports_dbt():
    assert printed_by(IMPORT_THE_LIBRARY) == "[]"


def test_the_plugins_leave_dbts_macros_logs_and_interpreter_alone(tmp_path):
    assert printed_by(LOAD_THE_PLUGINS, tmp_path / "build.duckdb") == "True"
