"""What the bundled profile changes about dbt's logs."""

import io

from dbt_common.events.base_types import EventLevel
from dbt_common.events.event_manager import EventManager
from dbt_common.events.logger import LoggerConfig
from dbt_common.events.types import Note

from payback.tuning import skip_unwanted_lines


def test_every_log_keeps_the_lines_of_its_level():
    manager, logs = EventManager(), {level: io.StringIO() for level in ("debug", "info")}
    for level, stream in logs.items():
        manager.add_logger(LoggerConfig(level, level=EventLevel(level), output_stream=stream))
    skip_unwanted_lines(manager.loggers)
    for level in ("debug", "info", "error"):
        manager.fire_event(Note(msg=level), EventLevel(level))
    lines = {level: stream.getvalue().split()[1::2] for level, stream in logs.items()}
    assert lines == {"debug": ["debug", "info", "error"], "info": ["info", "error"]}
