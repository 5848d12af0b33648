"""summary.html: a whole job on one page. Every table is bounded, and says what it leaves to the CSV files."""

from collections import Counter
from typing import Any, BinaryIO

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from weldwright import arrow
from weldwright.collation.arrays import places, take
from weldwright.collation.rollups import QUANTITIES, natural_rank
from weldwright.connections.welds import KINDS
from weldwright.mechanics.arrays import Ints, Mask
from weldwright.reports import wording
from weldwright.reports.html import charts
from weldwright.reports.html.page import write
from weldwright.reports.job import CheckedJob
from weldwright.schema.labels import Labels
from weldwright.schema.tables import NAMES, split_errors

MOST_FAILURES = MOST_ERRORS = 200
MOST_GROUPS = 50
_MOST_MARKS = 6
_BIN, _BINS = 0.1, 13


def write_summary(job: CheckedJob, out: BinaryIO) -> None:
    collation = job.collation
    connections = collation.connections
    failing = _worst_failing_cases(collation.results)
    shown = collation.results.select(["id", "case", "ratio", "governing", "size", "weld_type", "cure", "row"])
    in_error = np.flatnonzero(_has_status(collation.results, "error"))[:MOST_ERRORS]
    counts = _ratio_counts(connections)
    write(
        out,
        "summary.html",
        job,
        summary=job.summary,
        failures=shown.take(arrow.from_numpy(failing[:MOST_FAILURES])).to_pylist(),
        failing=len(failing),
        errors=collation.results.select(["row", "id", "error"]).take(arrow.from_numpy(in_error)).to_pylist(),
        split_errors=split_errors,
        unchecked=_unchecked(connections),
        clearing=_clearing(connections),
        elsewhere=_tally(_names(connections["checked_elsewhere"])).most_common(),
        histogram=charts.histogram(counts, _BIN) if any(counts) else "",
        governing=_governing(connections),
        by={key: _takeoff_by(collation.roll_up(key), key) for key in ("size", "sequence", "location")},
    )


def worst_first(connections: pa.Table) -> Ints:
    """The rows of failing connections, then those in error, then the rest; each by falling ratio."""
    ratio = arrow.to_numpy(connections["ratio"], -1)
    return np.lexsort((-ratio, ~_has_status(connections, "error"), ~_has_status(connections, "fail")))


def _worst_failing_cases(results: pa.Table) -> Ints:
    """A row of the results for each connection that fails, even if another of its cases is in error; worst first."""
    rows = np.flatnonzero(_has_status(results, "fail"))
    rows = rows[np.lexsort([-arrow.to_numpy(results[name], -1)[rows] for name in ("weld_ratio", "ratio")])]
    marks = pc.dictionary_encode(arrow.whole(results["id"].take(arrow.from_numpy(rows))))
    return rows[np.sort(np.unique(arrow.to_numpy(marks.indices), return_index=True)[1])]


def _has_status(table: pa.Table, status: str) -> Mask:
    return arrow.to_numpy(pc.equal(table["status"].cast(pa.string()), arrow.string_scalar(status)))


def _ratio_counts(connections: pa.Table) -> list[int]:
    """A bin holds its upper edge, so a ratio of exactly 1 stands on the passing side."""
    ratio = arrow.to_numpy(pc.coalesce(connections["load_ratio"], connections["ratio"]), np.nan)
    bins = np.searchsorted(np.round(_BIN * np.arange(1, _BINS), 6), ratio[~np.isnan(ratio)])
    return [int(count) for count in np.bincount(bins, minlength=_BINS)]


def _tally(column: arrow.Array) -> Counter[str]:
    counts = pc.value_counts(column.cast(pa.string()).drop_null())
    return Counter({count["values"]: count["counts"] for count in counts.to_pylist()})


def _governing(connections: pa.Table) -> list[tuple[str, int, int]]:
    """Each limit state, with how many connections it governs and how many of those fail."""
    failing = _tally(connections["governing"].filter(arrow.from_numpy(_has_status(connections, "fail"))))
    return [(name, count, failing[name]) for name, count in _tally(connections["governing"]).most_common()]


def _names_by_row(column: arrow.Array) -> arrow.Array:
    return pc.split_pattern(arrow.whole(column).cast(pa.string()), NAMES)


def _names(column: arrow.Array) -> arrow.Array:
    return pc.list_flatten(_names_by_row(column))


def _clearing(connections: pa.Table) -> dict[str, list[str]]:
    return wording.clearing(pc.unique(_names(connections["to_clear"])).to_pylist())


def _unchecked(connections: pa.Table) -> tuple[list[tuple[str, int, list[str]]], int]:
    """The commonest names in `unchecked`, with their counts and first few marks; and how many other names there are."""
    lists = _names_by_row(connections["unchecked"])
    # A force that a connection does not carry is named with its value, which differs from row to row.
    names = pc.replace_substring_regex(pc.list_flatten(lists), r"\s*[(=:].*|\s+[-−]?\d.*", "")
    tally, named, owner = _tally(names), Labels.from_arrow(names), arrow.to_numpy(pc.list_parent_indices(lists))
    common = [
        (name, count, take(connections["id"], owner[named.among(name)][:_MOST_MARKS]).to_pylist())
        for name, count in tally.most_common(MOST_GROUPS)
    ]
    return common, len(tally) - len(common)


def _takeoff_by(roll_up: pa.Table, key: str) -> dict[str, Any]:
    """A roll-up with its statuses added together, and the cost of those that do not pass shown beside."""
    rank = natural_rank(roll_up[key])
    if key == "size":
        rank = rank + places(roll_up["weld_type"], KINDS) % (len(KINDS) + 1) * (len(rank) + 1)
    _, first, group = np.unique(rank, return_index=True, return_inverse=True)
    keys = roll_up.take(arrow.from_numpy(first[:MOST_GROUPS])).to_pylist()
    group = np.minimum(group, MOST_GROUPS)
    columns = {name: arrow.to_numpy(roll_up[name]) for name in ("connections", "qty", *QUANTITIES)}
    columns["unsettled"] = np.where(_has_status(roll_up, "pass"), 0, columns["cost"])
    sums = {name: np.bincount(group, values).tolist() for name, values in columns.items()}
    rows = [dict(zip(sums, values, strict=True)) for values in zip(*sums.values(), strict=True)]
    return {"rows": list(zip(keys, rows, strict=False)), "rest": rows[MOST_GROUPS:], "more": len(first) - len(keys)}
