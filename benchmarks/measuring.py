"""Times a command in a process of its own, and follows its memory and its disk."""

import json
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime
from math import inf
from pathlib import Path

import pandas as pd
import psutil

GB = 2**30


@dataclass(frozen=True)
class Measured:
    seconds: float
    cpu_seconds: float
    peak: float
    """Resident memory in GB, as are `disk` and `memory`."""
    disk: float
    memory: "pd.Series[float]"
    """By the time of each sample."""
    output: str


def measure(
    arguments: Sequence[str],
    environment: Mapping[str, str],
    folder: Path,
    writes_to: Path,
    hold_gb: float = inf,
) -> Measured:
    """Run the command in the folder, and kill it if its resident memory ever passes the hold."""
    start, samples, disk = time.perf_counter(), {}, 0.0
    with tempfile.TemporaryFile("w+") as log:
        child = subprocess.Popen(arguments, env=environment, cwd=folder, stdout=log, stderr=log)
        process = psutil.Process(child.pid)
        while not (ended := os.wait4(child.pid, os.WNOHANG))[0]:
            samples[time.time()] = resident = _resident(process)
            if resident > hold_gb:
                child.kill()
            disk = max(disk, _size(writes_to))
            time.sleep(0.1)
        seconds = time.perf_counter() - start
        log.seek(0)
        output = log.read()
    _, status, usage = ended
    # The kernel's own high-water mark misses nothing between two samples, but is of one process.
    peak = max([usage.ru_maxrss * 1024 / GB, *samples.values()])
    if status:
        sys.exit(f"{output[-3000:]}\nFailed, having used {peak:.2f} GB.")
    cpu_seconds = usage.ru_utime + usage.ru_stime
    return Measured(seconds, cpu_seconds, peak, disk, pd.Series(samples), output)


def slowest_models(run: Measured, warehouse: Path, count: int) -> str:
    """Of the warehouse's last run: each model's seconds, and the peak memory while it ran."""
    results = json.loads((warehouse.parent / "target" / "run_results.json").read_text())["results"]
    rows = []
    for result in results:
        timing = result["timing"]
        start, end = (
            datetime.fromisoformat(each).timestamp()
            for each in (timing[0]["started_at"], timing[-1]["completed_at"])
        )
        peak = run.memory[(run.memory.index >= start) & (run.memory.index <= end)].max()
        rows.append((result["unique_id"].split(".")[-1], result["execution_time"], peak))
    models = pd.DataFrame(rows, columns=["model", "seconds", "peak GB"])
    return models.nlargest(count, "seconds").round(2).to_string(index=False)


def _resident(process: psutil.Process) -> float:
    """With the processes that it has started."""
    total = 0
    for each in [process, *process.children(recursive=True)]:
        with suppress(psutil.NoSuchProcess):
            total += each.memory_info().rss
    return total / GB


def _size(folder: Path) -> float:
    """Spills included."""
    total = 0
    for parent, _, names in os.walk(folder):
        for name in names:
            with suppress(FileNotFoundError):
                total += Path(parent, name).stat().st_size
    return total / GB
