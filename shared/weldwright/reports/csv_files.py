"""CSV as Excel reads it: UTF-8 with a byte-order mark, CRLF, and quotes only where they are needed.

Arrow's own writer quotes every text, so the lines are joined here.
"""

import codecs
import tempfile
from collections.abc import Callable, Iterable
from functools import partial
from itertools import chain, groupby, islice
from typing import BinaryIO

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from weldwright.arrow import Array, from_strings, join, string_scalar, text_bytes
from weldwright.collation import checks_table
from weldwright.collation.arrays import integers
from weldwright.collation.cells import finite, guard
from weldwright.collation.inputs import inputs_table
from weldwright.collation.results import CHECK_COLUMNS
from weldwright.options import Options
from weldwright.reports.lines import as_text, batches, line_bytes

_IN_MEMORY_BYTES = 32 * 2**20


def write_csv(table: pa.Table, out: BinaryIO, *, delimiter: str = ",", header: bool = True, bom: bool = True) -> None:
    if bom:
        out.write(codecs.BOM_UTF8)
    if header:
        out.write(_header(table.column_names, delimiter))
    for batch in batches(table):
        out.write(line_bytes(_lines(batch, delimiter)))


def write_checks(chunks: Iterable[pa.Table], out: BinaryIO) -> None:
    out.write(codecs.BOM_UTF8 + _header(CHECK_COLUMNS, ","))
    _write_in_order(chunks, checks_table, out)


def write_inputs(chunks: Iterable[pa.Table], options: Options, out: BinaryIO) -> None:
    remaining = iter(chunks)
    first = list(islice(remaining, 1))
    names = inputs_table(first[0].slice(0, 0), options).column_names if first else []
    out.write(codecs.BOM_UTF8 + _header(names, ","))
    _write_in_order(chain(first, remaining), partial(inputs_table, options=options), out)


def _write_in_order(chunks: Iterable[pa.Table], table_of: Callable[[pa.Table], pa.Table], out: BinaryIO) -> None:
    """In list order, whatever the order of the chunks.

    Each chunk's lines go to a scratch file, and only the places of its runs of consecutive rows stay in memory.
    """
    runs = [np.empty((0, 3), np.intp)]
    with tempfile.SpooledTemporaryFile(_IN_MEMORY_BYTES) as scratch:
        for chunk in chunks:
            if chunk.num_rows:
                lines, offsets = text_bytes(_lines(finite(table_of(chunk)), ","))
                order = integers(chunk["order"])
                starts = np.flatnonzero(np.diff(order, prepend=order[0] - 2) > 1)
                bounds = offsets[np.append(starts, len(order))].astype(np.intp) + scratch.tell()
                runs.append(np.column_stack([order[starts], bounds[:-1], bounds[1:]]))
                scratch.write(lines.data)
        everything = np.concatenate(runs)
        for _, start, end in everything[np.argsort(everything[:, 0])]:
            scratch.seek(start)
            out.write(scratch.read(end - start))


def _header(names: Iterable[str], delimiter: str) -> bytes:
    return (delimiter.join(_escape(from_strings(list(names)), delimiter).to_pylist()) + "\r\n").encode()


def _lines(table: pa.Table, delimiter: str) -> Array:
    """Joining costs by the field, so blank columns that stand together are joined as one."""
    fields: list[Array | str] = []
    for is_blank, columns in groupby(table.columns, lambda column: column.null_count == len(column)):
        if is_blank:
            fields.append(delimiter.join("" for _ in columns))
        else:
            fields += [as_text(column, partial(_escape, delimiter=delimiter)) for column in columns]
    ending = pa.repeat(string_scalar("\r\n"), table.num_rows)
    return join([*fields[:-1], join([fields[-1], ending])], delimiter)


def _escape(texts: Array, delimiter: str) -> Array:
    texts = guard(texts)
    # A spreadsheet may guess that semicolons or tabs divide the fields too.
    marks = f'{delimiter};\t"\r\n'
    whole_text = text_bytes(texts)[0].tobytes()
    if not any(mark.encode() in whole_text for mark in marks):
        return texts
    awkward = pc.match_substring_regex(texts, f"[{marks}]")
    return pc.if_else(awkward, join(['"', pc.replace_substring(texts, '"', '""'), '"']), texts)
