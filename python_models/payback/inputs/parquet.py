"""Parquet files of one schema as a query, with each time in the zone in which it was meant."""

import glob
import re
from pathlib import Path

import pyarrow as pa
import pyarrow.parquet as pq

from payback.inputs.sql import identifier, literal

# Where Spark and Hive note the writer's zone, if they do.
_ZONE_KEYS = (b"org.apache.spark.timeZone", b"writer.time.zone")


def parquet_query(*paths: Path, zone: str | None = None) -> str:
    """DuckDB drops a column's time zone, and takes an INT96, which is in UTC, for a local time."""
    with paths[0].open("rb") as stream:
        file = pq.ParquetFile(stream)
    is_int96 = {column.path: column.physical_type == "INT96" for column in file.schema}
    noted = file.metadata.metadata or {}
    writers = next((noted[key].decode() for key in _ZONE_KEYS if key in noted), None)
    local = []
    for column in file.schema_arrow:
        if pa.types.is_timestamp(column.type) and (column.type.tz or is_int96[column.name]):
            name = identifier(column.name)
            instant = f"timezone('UTC', cast({name} as timestamp))"
            instant = instant if is_int96[column.name] else name
            local.append(f"{_in_zone(instant, zone or column.type.tz or writers)} as {name}")
    columns = f"* replace ({', '.join(local)})" if local else "*"
    files = ", ".join(literal(glob.escape(str(path.resolve()))) for path in paths)
    return f"select {columns} from read_parquet([{files}], hive_partitioning = false)"


def _in_zone(instant: str, zone: str | None) -> str:
    """UTC is how most programs store a time, and says nothing of where the lender is."""
    if offset := re.fullmatch(r"(?:GMT|UTC)?([-+])(\d\d):?(\d\d)", zone or ""):
        minutes = int(offset[2]) * 60 + int(offset[3])
        shifted = f"timezone('UTC', {instant}) {offset[1]} to_minutes({minutes})"
        return shifted if minutes else instant
    if not zone or zone.upper().removeprefix("ETC/") in ("UTC", "GMT", "Z"):
        return instant
    return f"timezone({literal(zone)}, {instant})"
