"""Passing columns between NumPy, Python and Arrow.

pyarrow's own conversions (`pa.array`, `pa.scalar`, `to_numpy`, and any compute function given a Python value) import
pandas, which takes longer than checking a small project. These work on the buffers instead.
"""

from collections.abc import Sequence
from functools import cache
from itertools import accumulate
from typing import Any, TypeAlias

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

#: pyarrow's stubs tell array classes apart more finely than its compute functions do.
Array: TypeAlias = Any


_arrow_type = cache(pa.from_numpy_dtype)
_DTYPES = {
    _arrow_type(dtype).id: dtype
    for dtype in map(np.dtype, (bool, np.int8, np.uint8, np.int32, np.uint32, np.int64, np.uint64, np.float64))
}


def _bits(mask: NDArray[np.bool_]) -> pa.Buffer:
    return pa.py_buffer(np.packbits(mask, bitorder="little").data)


def _mask(bits: Any, array: Array) -> NDArray[np.bool_]:
    """The reverse of `_bits`, for an array that may be a slice."""
    skipped, start = divmod(array.offset, 8)
    packed = np.frombuffer(bits, np.uint8, offset=skipped)
    return np.unpackbits(packed, count=start + len(array), bitorder="little")[start:].view(np.bool_)


def from_numpy(values: NDArray[Any], valid: NDArray[np.bool_] | None = None) -> Array:
    """Numbers or booleans, null where `valid` is false."""
    data = _bits(values) if values.dtype.kind == "b" else pa.py_buffer(np.ascontiguousarray(values).data)
    buffers: list[Any] = [None if valid is None or np.count_nonzero(valid) == len(valid) else _bits(valid), data]
    return pa.Array.from_buffers(_arrow_type(values.dtype), len(values), buffers)


def from_strings(texts: Sequence[str]) -> Array:
    joined = "".join(texts)
    lengths = map(len, texts) if joined.isascii() else (len(text.encode(errors="replace")) for text in texts)
    offsets = np.fromiter(accumulate(lengths, initial=0), np.int32, len(texts) + 1)
    buffers: list[Any] = [None, pa.py_buffer(offsets.data), pa.py_buffer(joined.encode(errors="replace"))]
    return pa.Array.from_buffers(pa.string(), len(texts), buffers)


def text_bytes(texts: Array) -> tuple[NDArray[np.uint8], NDArray[np.int32]]:
    """Strings end to end in UTF-8; and where each starts there, with the end of the last."""
    if not len(texts):
        return np.empty(0, np.uint8), np.zeros(1, np.int32)
    texts = whole(texts).cast(pa.string())
    _, offsets, data = texts.buffers()
    starts = np.frombuffer(offsets, np.int32, len(texts) + 1, 4 * texts.offset)
    return np.frombuffer(data or b"", np.uint8)[starts[0] : starts[-1]], starts - starts[0]


def string_scalar(text: str) -> Any:
    return from_strings([text])[0]


def whole(column: Array) -> Array:
    """A chunked column as one array."""
    if not isinstance(column, pa.ChunkedArray):
        return column
    if column.num_chunks == 0:
        return pa.nulls(0, column.type)
    return column.chunk(0) if column.num_chunks == 1 else column.combine_chunks()


def to_numpy(column: Array, null: float = 0) -> NDArray[Any]:
    """Numbers or booleans, with `null` for each null. The result may share Arrow's memory: copy it to write to it."""
    array = whole(column)
    count, nulls, dtype = len(array), array.null_count, _DTYPES[array.type.id]
    if not count:
        return np.empty(0, dtype)
    valid, data = array.buffers()
    if dtype.kind == "b":
        values, null = _mask(data, array), bool(null)
    else:
        values = np.frombuffer(data, dtype, count, array.offset * dtype.itemsize)
    return np.where(_mask(valid, array), values, null) if nulls else values


def join(parts: Sequence["Array | str"], separator: str = "", *, blank: str | None = "") -> Array:
    """Row by row. A null part is written as `blank`; if that is None, it makes the row null."""
    arrays = [string_scalar(part) if isinstance(part, str) else part for part in (*parts, separator)]
    options = pc.JoinOptions("emit_null") if blank is None else pc.JoinOptions("replace", blank)
    return pc.binary_join_element_wise(*arrays, options=options)


def own_copy(data: bytes) -> Any:
    """A stream for a reader that reads ahead on a thread, as the CSV reader does.

    That thread may outlive a failed read. If it then lets go of Python's memory while the interpreter is exiting, it
    cannot take the GIL, and the process aborts. So it gets a copy in Arrow's memory.
    """
    buffer = pa.allocate_buffer(len(data))
    pa.FixedSizeBufferWriter(buffer).write(data)
    return pa.BufferReader(buffer)


def pack(table: pa.Table) -> bytes:
    """In the IPC format, which keeps every type and all metadata exactly, as Parquet does not."""
    sink = pa.BufferOutputStream()
    options = pa.ipc.IpcWriteOptions(compression="zstd", use_threads=False)
    with pa.ipc.new_stream(sink, table.schema, options=options) as writer:
        writer.write_table(table)
    return sink.getvalue().to_pybytes()


def unpack(data: bytes) -> pa.Table:
    return pa.ipc.open_stream(data, options=pa.ipc.IpcReadOptions(use_threads=False)).read_all()
