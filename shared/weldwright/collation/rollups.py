"""Sums of the connections table. Nothing is left out of one, so all of them add to the same total."""

from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from weldwright.arrow import Array, from_numpy, whole
from weldwright.collation.arrays import (
    SUM_DIGITS,
    counts,
    floats,
    integers,
    numbers,
    places,
    repeated,
    rounded,
    take,
)
from weldwright.collation.results import STATUSES
from weldwright.connections.welds import KINDS
from weldwright.mechanics.arrays import Floats, Ints, Mask

QUANTITIES = ("weld_length", "weld_mass", "hours", "cost")
_TAKEOFF_KEYS = ("sequence", "location", "process", "size")


def roll_up(connections: pa.Table, *keys: str) -> pa.Table:
    """A row for each status and value of `keys`: passing connections first, and a blank key last."""
    # A size means nothing without its kind.
    keys = ("status", *(name for key in keys for name in (("weld_type", key) if key == "size" else (key,))))
    return pa.table(sums_by(connections, keys, *groups_of(connections, keys)))


def groups_of(connections: pa.Table, keys: tuple[str, ...]) -> tuple[Ints, Ints]:
    """Each group's first connection, and each connection's group."""
    group = np.zeros(connections.num_rows, np.intp)
    for key in keys:
        order = {"status": STATUSES, "weld_type": tuple(KINDS)}.get(key)
        rank = places(connections[key], order) % (len(order) + 1) if order else natural_rank(connections[key])
        _, first, group = np.unique(group * (rank.max(initial=0) + 1) + rank, return_index=True, return_inverse=True)
    return first, group


def sums_by(connections: pa.Table, keys: tuple[str, ...], first: Ints, group: Ints) -> dict[str, Array]:
    def sums(name: str) -> Floats:
        values = floats(connections[name])
        known = np.bincount(group, ~np.isnan(values)) > 0
        return np.where(
            known, rounded(np.bincount(group, np.nan_to_num(values)).astype(np.float64), SUM_DIGITS), np.nan
        )

    columns: dict[str, Array] = {key: take(connections[key], first) for key in keys}
    columns |= {"connections": from_numpy(np.bincount(group)), "qty": counts(sums("qty"))}
    if "size" in keys:
        most = np.full(len(first), np.nan)
        np.fmax.at(most, group, floats(connections["passes"]))
        columns["passes"] = counts(most)
    return columns | {name: numbers(sums(name)) for name in QUANTITIES}


def takeoff_table(connections: pa.Table, units: str) -> pa.Table:
    table = roll_up(connections, *_TAKEOFF_KEYS)
    names = [*_TAKEOFF_KEYS, "connections", "weld_length", "passes", "weld_mass", "hours", "cost", "status", "qty"]
    return (
        table.select(names)
        .append_column("units", repeated(units, table.num_rows))
        .append_column("weld_type", table["weld_type"])
    )


def total(values: Floats) -> float:
    """Passing over NaN."""
    exact = np.where(np.isnan(values), 0, values).sum(keepdims=True)
    return float(rounded(exact, SUM_DIGITS)[0]) if exact[0] else 0.0


def totals(connections: pa.Table, chosen: Mask) -> dict[str, Any]:
    sums = {name: total(floats(connections[name])[chosen]) if chosen.any() else 0.0 for name in ("qty", *QUANTITIES)}
    return {"connections": int(chosen.sum()), **sums, "qty": int(sums["qty"])}


def natural_rank(values: Array) -> Ints:
    """Each value's place among the distinct ones as people sort them: 2 before 10, B9 before B10, a blank last."""
    plain = values.cast(pa.string()) if pa.types.is_dictionary(values.type) else values
    encoded = pc.dictionary_encode(whole(plain))
    distinct = sortable = encoded.dictionary
    if pa.types.is_string(distinct.type):
        padded = pc.replace_substring_regex(pc.utf8_lower(distinct), r"\d+", "0" * 9 + r"\0")
        sortable = pc.replace_substring_regex(padded, r"0*(\d{10,})", r"\1")
    keys = pa.table({"sortable": sortable, "distinct": distinct})
    order = integers(pc.sort_indices(keys, [(name, "ascending") for name in keys.column_names]))
    return np.append(np.argsort(order), len(order))[integers(encoded.indices)]
