"""export.csv: one of the job's tables, laid out as the export profile says."""

from typing import BinaryIO

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from weldwright.arrow import Array, whole
from weldwright.collation.arrays import SUM_DIGITS, floats, labels, numbers, places, repeated, rounded
from weldwright.collation.cells import RATIOS, finite
from weldwright.collation.results import DIMENSIONS
from weldwright.errors import InputError
from weldwright.ratios import least_failing
from weldwright.reports.csv_files import write_csv
from weldwright.reports.job import CheckedJob
from weldwright.reports.lines import fixed, is_number
from weldwright.reports.profile import EXPORT_UNITS, ExportColumn
from weldwright.units import unit
from weldwright.wording import listing, nearest


def write_export(job: CheckedJob, out: BinaryIO) -> None:
    profile = job.profile
    if profile is None:
        raise InputError("export.csv needs an export profile to say what goes in it. Give one with the job.")
    table = finite(getattr(job.collation, profile.table))
    wanted = profile.columns or [ExportColumn(name, name) for name in table.column_names]
    require_columns(table, [column.source for column in wanted], profile.table)
    columns = {column.header: _values(column, table, job.options.units) for column in wanted}
    if profile.decimal_comma:
        columns = {
            header: pc.replace_substring(values.cast(pa.string()), ".", ",") if is_number(values.type) else values
            for header, values in columns.items()
        }
    write_csv(pa.table(columns), out, delimiter=profile.delimiter, header=profile.header, bom=profile.bom)


def require_columns(table: pa.Table, names: list[str | None], table_name: str) -> None:
    known = table.column_names
    lacking = [name for name in dict.fromkeys(names) if name is not None and name not in known]
    if not lacking:
        return
    guesses = [f"Did you mean {near[0]}?" for name in lacking if (near := nearest(name, known, likeness=0.7))]
    raise InputError(
        f"The export profile names the column{'s' * (len(lacking) > 1)} {listing(list(map(repr, lacking)))}, which "
        f"{table_name}.csv does not have. "
        + " ".join([*guesses, f"Delete each such line of the profile, or use one of: {', '.join(known)}."])
    )


def _values(column: ExportColumn, table: pa.Table, units: str) -> Array:
    if column.source is None:
        return repeated(column.value, table.num_rows)
    values = whole(table[column.source])
    if (column.unit or column.decimals is not None) and not is_number(values.type):
        raise InputError(
            f"The export profile gives {column.header!r} a unit or decimals, but {column.source!r} is text, which is "
            "copied as it is. Take them out."
        )
    if column.unit:
        dimension = DIMENSIONS[column.source]
        factor = EXPORT_UNITS[dimension][column.unit] / unit(dimension, units).per_base
        values = numbers(rounded(floats(values) * factor, SUM_DIGITS if column.decimals is not None else 8))
    if column.decimals is not None:
        amounts = floats(values)
        if column.source in RATIOS:
            amounts = np.where(amounts > 1, np.maximum(amounts, least_failing(column.decimals)), amounts)
        values = fixed(amounts, column.decimals)
    if column.codes:
        texts = values.cast(pa.string())
        values = pc.coalesce(labels(places(texts, column.codes), column.codes.values()).cast(pa.string()), texts)
    return values
