"""The table of as-read.csv: each load case's inputs as they were understood, in the job's units."""

from collections.abc import Iterable

import pyarrow as pa
import pyarrow.compute as pc

from weldwright.arrow import Array, from_strings, whole
from weldwright.collation.arrays import floats, numbers, repeated, rounded
from weldwright.dimensions import Dimension
from weldwright.engine.registry import COLUMNS
from weldwright.options import CHOICES, Options
from weldwright.schema.columns import Column, Kind
from weldwright.schema.tables import NAMES
from weldwright.units import format_size, unit

NUMERIC = (Kind.NUMBER, Kind.COUNT)
#: The columns that give the job's options on every row.
JOB_COLUMNS = (*CHOICES, "job_min_size", "job_checked_elsewhere")


def inputs_table(typed: pa.Table, options: Options) -> pa.Table:
    """From the typed table, or a chunk of it. It has the columns that the list has, and a blank stays blank."""
    columns: dict[str, Array] = {"row": typed["row"]}
    for name, column in COLUMNS.items():
        if name in typed.column_names:
            is_text = column.kind not in (*NUMERIC, Kind.LINES)
            columns[name] = typed[name] if is_text else in_units(typed[name], column, "us", options.units)
    least = format_size(options.min_size, options.units) if options.min_size else "none"
    texts = (
        *(getattr(options, name) for name in CHOICES),
        least,
        NAMES.join(sorted(options.checked_elsewhere)) or "none",
    )
    return pa.table(
        columns | {name: repeated(text, typed.num_rows) for name, text in zip(JOB_COLUMNS, texts, strict=True)}
    )


def all_inputs(chunks: Iterable[pa.Table], options: Options) -> pa.Table:
    """From every chunk's typed table, in any order. A connection's load cases keep theirs."""
    return pa.concat_tables(inputs_table(chunk, options) for chunk in chunks)


def dimension_of(column: Column) -> Dimension:
    return Dimension.LENGTH if column.kind is Kind.LINES else column.dimension


def in_units(values: Array, column: Column, source: str, units: str) -> Array:
    """Rounded as the files give numbers; any other column as plain text."""
    factor = unit(dimension_of(column), units).per_base / unit(dimension_of(column), source).per_base
    if column.kind in NUMERIC:
        return numbers(rounded(floats(values) * factor))
    texts = whole(values.cast(pa.string()))
    if column.kind is not Kind.LINES:
        return texts
    encoded = pc.dictionary_encode(texts)
    return from_strings([_scaled(lines, factor) for lines in encoded.dictionary.to_pylist()]).take(encoded.indices)


def _scaled(lines: str, factor: float) -> str:
    return "; ".join(
        " ".join(f"{float(each) * factor + 0.0:.6g}" for each in line.split()) for line in lines.split(";")
    )
