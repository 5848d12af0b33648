"""The table with a row for each connection: its verdict over all its load cases, and its quantities."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import TypeVar

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from weldwright.arrow import Array, from_numpy, string_scalar, whole
from weldwright.collation.arrays import (
    counts,
    difference,
    filled,
    floats,
    integers,
    labels,
    numbers,
    places,
    repeated,
    rounded,
    take,
)
from weldwright.collation.results import ERROR, STATUSES, own_columns, with_own_columns
from weldwright.dimensions import Dimension
from weldwright.engine.registry import COLUMNS
from weldwright.mechanics.arrays import Floats, Ints, Mask
from weldwright.schema.labels import Labels
from weldwright.schema.tables import NAMES
from weldwright.takeoff.preparation import Preparation
from weldwright.takeoff.quantities import Quantities, Welds, quantities, to_be_tested
from weldwright.takeoff.rates import Rates
from weldwright.units import unit

_Numbers = TypeVar("_Numbers", Floats, Ints)

CONNECTION_COLUMNS = (
    *("id", "type", "status", "ratio", "governing", "case", "size", "qty", "assembly"),
    *("weld_length", "weld_mass", "hours", "cost", "passes", "sequence", "location", "process", "position"),
    *("required_size", "smallest_size", "elastic_size", "row", "cases", "unchecked", "cure", "error", "units"),
    *("weld_type", "load_ratio", "sized_by", "checked_elsewhere", "to_clear", "standard_detail"),
    *("groove", "groove_depth", "backing_length", "ut_welds", "ut_length"),
)


@dataclass(frozen=True)
class Connections:
    table: pa.Table
    welds: Welds
    rates: Rates
    units: str
    #: For the savings and the groupings, by the name of its column among the checked rows, and in the job's units.
    alternatives: Mapping[str, Floats]

    def priced_at(self, size: Floats, welds: Welds) -> Quantities:
        """As the table would give them, were these the sizes, and these the welds."""
        return _priced(size, welds, self.rates, self.units)

    def saved(self, rows: Ints, before: Floats, after: Floats) -> tuple[Floats, Floats]:
        """The hours and the cost that these connections save by going from one size to the other."""
        if not len(rows):
            return np.empty(0), np.empty(0)
        welds = self.welds.take(rows)
        old, new = self.priced_at(before, welds), self.priced_at(after, welds)
        return difference(old.hours, new.hours), difference(old.cost, new.cost)


def connections_of(rows: pa.Table, results: pa.Table, rates: Rates, units: str) -> Connections:
    """From the checked rows and their results, both in list order."""
    groups = _Groups(integers(rows["connection"]))
    row_status = places(rows["status"], STATUSES)
    status = groups.largest(row_status)
    worst = row_status == status[groups.of_row]
    # Load cases tie when a check that ignores the load governs. The calculation sheet breaks the tie the same way.
    for name in ("ratio", "load_ratio", "weld_ratio"):
        ratio = np.where(worst, np.nan_to_num(floats(rows[name]), nan=-1.0), -np.inf)
        worst = ratio == groups.largest(ratio)[groups.of_row]
    governing = groups.first(worst)
    # A row in error may lack what the connection's other rows know.
    lead = groups.first(row_status != ERROR)
    checked = status != ERROR

    def choice(name: str, names: tuple[str, ...]) -> Ints:
        codes = places(rows[name], names)[lead]
        default = COLUMNS[name].default
        return np.where(checked & (codes < 0), names.index(default), codes) if isinstance(default, str) else codes

    locations, processes, positions = COLUMNS["location"].choices, tuple(rates.process), tuple(rates.position)
    location, process, position = (
        choice("location", locations),
        choice("process", processes),
        choice("position", positions),
    )
    usual = np.array([processes.index(getattr(rates, f"{name}_process")) for name in locations])
    process = np.where((process < 0) & (location >= 0), usual[location], process)

    qty = floats(rows["qty"])[lead]
    length = floats(rows["weld_length"])[lead] * qty
    lines = np.nan_to_num(floats(rows["weld_lines"])[lead]) * qty
    per_inch, size = unit(Dimension.LENGTH, units).per_base, floats(results["size"])[lead]

    def inches(name: str) -> Floats:
        return floats(rows[name])[lead] / per_inch

    prepared = Preparation(
        kind=Labels.from_arrow(results["weld_type"]).take(lead),
        groove=Labels.from_arrow(rows["groove"]).take(lead),
        backing=Labels.from_arrow(rows["backing"]).take(lead),
        process=Labels(process, (*processes, "")),
        position=Labels(position, (*positions, "")),
        root_opening=inches("root_opening"),
        root_face=inches("root_face"),
        groove_angle=floats(rows["groove_angle"])[lead],
        skew=np.nan_to_num(floats(rows["skew"])[lead]),
        depth=inches("weld_depth"),
        web_length=np.nan_to_num(inches("web_length") * qty),
        web_depth=inches("web_depth"),
        units=units,
    )
    in_field = location == locations.index("field")
    welds = Welds(length / per_inch, lines, np.maximum(process, 0), np.maximum(position, 0), prepared, in_field)
    priced = _priced(size, welds, rates, units)
    tested_welds, tested_length = to_be_tested(welds, prepared, qty, groups.largest(floats(rows["pulled"])))

    ours: dict[str, Array] = {
        **{name: take(rows[name], lead) for name in ("id", "type", "assembly", "sequence", "sized_by", "groove")},
        "standard_detail": take(rows["standard_detail"], lead),
        "weld_type": take(results["weld_type"], lead),
        "load_ratio": numbers(np.where(checked, groups.largest(floats(results["load_ratio"])), np.nan)),
        "groove_depth": numbers(rounded(prepared.groove_depth(size / per_inch, rates) * per_inch)),
        "backing_length": numbers(rounded(np.where(prepared.has_backing, length, np.nan))),
        "ut_welds": counts(tested_welds),
        "ut_length": numbers(rounded(tested_length * per_inch)),
        **{name: take(results[name], governing) for name in ("status", "case", "row", "error")},
        # The ratio of the other load cases would make a connection in error look checked.
        **{name: take(results[name], governing, checked) for name in ("ratio", "governing", "cure")},
        **{name: numbers(rounded(floats(rows[name])[lead])) for name in ("size", "smallest_size", "elastic_size")},
        "required_size": numbers(groups.largest(floats(results["required_size"]))),
        "qty": counts(qty),
        "weld_length": numbers(rounded(length)),
        "weld_mass": numbers(priced.mass),
        "hours": numbers(priced.hours),
        "cost": numbers(priced.cost),
        "passes": counts(priced.passes),
        "location": labels(location, locations),
        "process": labels(process, processes),
        "position": labels(position, positions),
        "cases": from_numpy(np.bincount(groups.of_row)),
        **{name: _all_names(rows[name], groups) for name in ("unchecked", "checked_elsewhere", "to_clear")},
        "units": repeated(units, len(lead)),
    }
    own = {header: take(values, groups.first(filled(values))) for header, values in own_columns(rows).items()}
    alternatives = {
        name: floats(rows[name])[lead] for name in ("fixed_size", "pjp_size", "pjp_length", "own_size", "likeness")
    }
    alternatives["stretch"] = -groups.largest(-floats(rows["stretch"]))
    table = with_own_columns({name: ours[name] for name in CONNECTION_COLUMNS}, own)
    return Connections(table, welds, rates, units, alternatives)


def _priced(size: Floats, welds: Welds, rates: Rates, units: str) -> Quantities:
    passes, mass, hours, cost = quantities(size / unit(Dimension.LENGTH, units).per_base, welds, rates)
    return Quantities(passes, rounded(mass * unit(Dimension.MASS, units).per_base), rounded(hours), rounded(cost))


class _Groups:
    """The rows of each connection."""

    def __init__(self, connection: Ints) -> None:
        _, self.first_row, self.of_row = np.unique(connection, return_index=True, return_inverse=True)
        self.are_single = len(self.first_row) == len(connection)

    def largest(self, values: _Numbers) -> _Numbers:
        """NaN only where every row's is."""
        result = values[self.first_row]
        if not self.are_single:
            np.fmax.at(result, self.of_row, values)
        return result

    def first(self, wanted: Mask) -> Ints:
        """Each connection's first wanted row, or else its first row."""
        if self.are_single:
            return self.first_row
        result, rows = self.first_row.copy(), np.flatnonzero(wanted)
        found, at = np.unique(self.of_row[rows], return_index=True)
        result[found] = rows[at]
        return result


def _all_names(unchecked: Array, groups: _Groups) -> Array:
    """Each name that any of a connection's load cases has, once, in the order met."""
    if unchecked.null_count == len(unchecked):
        return labels(np.full(len(groups.first_row), -1), ())
    encoded = pc.dictionary_encode(whole(unchecked))
    if groups.are_single:
        return take(encoded, groups.first_row)
    rows = np.flatnonzero(filled(encoded))
    split = pc.split_pattern(encoded.dictionary, NAMES)
    names = pc.dictionary_encode(split.flatten())
    by_row = pa.ListArray.from_arrays(split.offsets, names.indices).take(take(encoded.indices, rows))
    name, group = integers(by_row.flatten()), groups.of_row[rows[integers(by_row.value_parent_indices())]]
    met = np.sort(np.unique(group * len(names.dictionary) + name, return_index=True)[1])
    met = met[np.argsort(group[met], kind="stable")]
    starts = np.searchsorted(group[met], np.arange(len(groups.first_row) + 1))
    lists = pa.ListArray.from_arrays(
        from_numpy(starts.astype(np.int32)), take(names.dictionary, name[met]), mask=from_numpy(np.diff(starts) == 0)
    )
    return pc.dictionary_encode(pc.binary_join(lists, string_scalar(NAMES)))
