"""Our conversions work on Arrow's buffers. Each is held to pyarrow's own, on slices too."""

from itertools import pairwise

import pyarrow as pa
from hypothesis import given, settings
from hypothesis import strategies as st

from weldwright import arrow

seeded = settings(derandomize=True, max_examples=60, deadline=None)


def sliced(values, kind):
    lists = st.lists(st.none() | values, max_size=30)
    return st.builds(
        lambda cells, start: pa.array(cells, kind).slice(min(start, len(cells))), lists, st.integers(0, 19)
    )


@seeded
@given(
    sliced(st.booleans(), pa.bool_())
    | sliced(st.integers(-9, 9), pa.int32())
    | sliced(st.integers(-9, 9), pa.int64())
    | sliced(st.floats(-9, 9), pa.float64())
)
def test_numbers_go_to_numpy_and_back(array):
    values = arrow.to_numpy(array, 1)
    assert values.tolist() == [1 if cell is None else cell for cell in array.to_pylist()]
    assert arrow.from_numpy(values, arrow.to_numpy(array.is_valid())).equals(array)


@seeded
@given(sliced(st.text(max_size=4), pa.string()))
def test_the_bytes_of_texts(array):
    data, starts = arrow.text_bytes(array)
    texts = [data[start:end].tobytes().decode() for start, end in pairwise(starts)]
    assert texts == [cell or "" for cell in array.to_pylist()]
    assert arrow.from_strings(texts).to_pylist() == texts
