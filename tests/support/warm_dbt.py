"""Imported once by the process that test runs are forked from.

Most of a small run is importing libraries and compiling Jinja. Both are done here, once. Each
forked run still parses the project with its own vars, and shares nothing with another run.
"""

import gc
import os
import tempfile

import lifelines  # noqa: F401
import pyarrow.dataset  # noqa: F401
import statsmodels.api  # noqa: F401
from dbt.cli.main import dbtRunner
from dbt_common.clients.jinja import MacroFuzzEnvironment
from dbt_common.tests import enable_test_caching

from support.runs import PROJECT

_compile, _compiled = MacroFuzzEnvironment.compile, {}


def _compile_once(environment, source, *arguments, **options):
    if arguments or options or not isinstance(source, str):
        return _compile(environment, source, *arguments, **options)
    key = type(environment), source
    if key not in _compiled:
        _compiled[key] = _compile(environment, source)
    return _compiled[key]


MacroFuzzEnvironment.compile = _compile_once
enable_test_caching()
os.chdir(PROJECT)
with tempfile.TemporaryDirectory() as scratch:
    # The static parser would start threads, and a forked process would wait on them for ever.
    paths = ["--target-path", scratch, "--log-path", scratch]
    dbtRunner().invoke(["parse", "--quiet", "--no-static-parser", *paths])
gc.freeze()
gc.set_threshold(50_000)
