"""Checks a chunk of a typed table, whatever types its rows are, and lays the results out as tables."""

import json
from typing import Any

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from weldwright import arrow
from weldwright.dimensions import Dimension
from weldwright.engine.assessment import Assessment
from weldwright.engine.details import size_together
from weldwright.engine.registry import COLUMNS, TYPES
from weldwright.engine.sizing import Sizes
from weldwright.mechanics.arrays import Floats, Ints
from weldwright.options import Options
from weldwright.schema.labels import Labels, Phrases
from weldwright.schema.rows import Rows
from weldwright.schema.tables import (
    CHECKS,
    HEADERS,
    NAMES,
    ROWS,
    SENTENCES,
    SHEET,
    USER,
    Checked,
    cell_error,
    header_key,
)
from weldwright.units import unit

_LENGTHS = (
    *("size", "required_size", "smallest_size", "elastic_size", "required_length", "ic_x", "ic_y", "weld_length"),
    *("root_opening", "root_face", "weld_depth", "web_length", "web_depth", "fixed_size", "pjp_size", "pjp_length"),
    *("chosen_length", "own_size"),
)
_SIBLING_IN_ERROR = "Another load case of this connection is in error, and may need a larger weld."


def check_rows(chunk: pa.Table, options: Options) -> Checked:
    """Size and check every row. The chunk must have the whole of each connection and of each standard detail."""
    results = ChunkResults(chunk, options)
    return Checked(results.rows_table(), results.checks_table())


def fail_rows(chunk: pa.Table, options: Options, message: str) -> Checked:
    """The results of a chunk that cannot be checked: every row is an error."""
    results = ChunkResults(chunk, options, failure=message)
    return Checked(results.rows_table(), results.checks_table())


class ChunkResults:
    """Every row's results, in base units."""

    def __init__(self, chunk: pa.Table, options: Options, failure: str = "") -> None:
        self.chunk, self.rows, count = chunk, Rows.from_table(chunk, COLUMNS, options), len(chunk)
        self.row_numbers = arrow.to_numpy(chunk["row"])
        self._columns = set(chunk.column_names)
        self.numbers: dict[str, Floats] = {}
        #: Each type's assessment, after the places of its rows in the chunk.
        self.assessments: list[tuple[Ints, Assessment]] = []
        sentences = ("governing", "method", "sized_by", "groove", "cure", "notes", "advice", "error")
        self._phrases = {name: Phrases(count, SENTENCES) for name in sentences}
        self._phrases |= {name: Phrases(count, NAMES) for name in ("unchecked", "checked_elsewhere", "to_clear")}
        everywhere = np.arange(count)
        for name in ("error", "notes", "unchecked"):
            self._phrases[name].add(everywhere, self.text(name))
        self.ok, self.fails = self.text("error").among(""), np.zeros(count, bool)
        if failure:
            self._phrases["error"].add(self.ok, failure)
            self.ok[:] = False
        from_force_table = np.zeros(count, bool)
        if "origin" in self._columns:
            from_force_table = arrow.to_numpy(chunk["origin"].is_valid())
        for kind in TYPES.values():
            index = np.flatnonzero(self.ok & self.rows.among("type", kind.name))
            if len(index):
                self.assessments.append((index, Assessment(kind, self.rows.take(index), from_force_table[index])))
        for (index, assessment), sizes in zip(self.assessments, self._sizes(), strict=True):
            assessment.check(sizes)
            self._take_in(index, assessment)
        self._phrases["notes"].add(self.ok & self.rows.any_of_connection(~self.ok), _SIBLING_IN_ERROR)
        self.labels = {name: phrases.joined() for name, phrases in self._phrases.items()}
        self.labels["status"] = Labels.select((~self.ok, "error"), (self.fails, "fail"), otherwise="pass")

    def text(self, name: str) -> Labels:
        """A text column of the chunk, which may be absent."""
        if name not in self._columns:
            return Labels.repeat("", len(self.chunk))
        return Labels.from_arrow(self.chunk[name])

    def number(self, name: str) -> Floats:
        if name not in self.numbers:
            self.numbers[name] = np.full(len(self.chunk), np.nan)
        return self.numbers[name]

    def _sizes(self) -> list[Sizes]:
        names = self.text("standard_detail")
        detail = np.where(names.among(""), -1, names.codes)
        in_doubt = np.bincount(names.codes[~self.ok], minlength=len(names.texts)) > 0
        sizers = [assessment.sizer for _, assessment in self.assessments]
        with np.errstate(all="ignore"):
            return size_together(sizers, [detail[index] for index, _ in self.assessments], in_doubt)

    def _take_in(self, index: Ints, assessment: Assessment) -> None:
        analysis, remarks, sizes = assessment.analysis, assessment.remarks, assessment.sizes
        self.ok[index], self.fails[index] = remarks.ok, assessment.fails
        self._report_rejections(index, assessment)
        good = np.flatnonzero(remarks.ok)
        numbers = {
            "ratio": assessment.ratio,
            "weld_ratio": assessment.weld_ratio,
            "size": sizes.used,
            "smallest_size": sizes.smallest,
            "elastic_size": sizes.elastic,
            "load_ratio": assessment.load_ratio,
            "required_size": np.where(analysis.weld.has_metal, analysis.required_size, np.nan),
            **analysis.outputs,
        }
        for name, values in numbers.items():
            self.number(name)[index[good]] = values[good]
        unchecked = assessment.unchecked
        labels = {
            "governing": assessment.governing,
            "method": analysis.method,
            "cure": remarks.cures.joined(),
            "notes": remarks.notes.joined(),
            "sized_by": sizes.rule,
            "groove": analysis.weld.groove,
            "unchecked": unchecked.names,
            "checked_elsewhere": unchecked.elsewhere,
            "to_clear": unchecked.to_clear,
            "advice": unchecked.advice,
        }
        for name, label in labels.items():
            self._phrases[name].add(index[good], label.take(good))

    def _report_rejections(self, index: Ints, assessment: Assessment) -> None:
        headers = json.loads((self.chunk.schema.metadata or {}).get(HEADERS, b"{}"))
        sheets = self.text(SHEET)

        def message(place: int, name: str, problem: str) -> str:
            header = headers.get(header_key(name, sheets[place]), name)
            said = problem.format(self.rows.shown(name, place))
            return cell_error(int(self.row_numbers[place]), header, said, sheets[place])

        for rejection in assessment.remarks.rejections:
            places = index[rejection.rows]
            messages = [message(place, rejection.column, rejection.problem) for place in places.tolist()]
            self._phrases["error"].add(places, Labels(np.arange(len(places)), messages))

    def rows_table(self) -> pa.Table:
        for index, assessment in self.assessments:
            good = assessment.remarks.ok
            for name, values in assessment.pricing().items():
                self.number(name)[index[good]] = values[good]
        # The cure leads the notes, so that whoever reads only those still learns of it.
        notes = Phrases(len(self.chunk), SENTENCES)
        for name in ("cure", "notes", "advice"):
            notes.add(np.arange(len(self.chunk)), self.labels[name])
        labels = {**self.labels, "notes": notes.joined()}
        labels |= {
            name: self.rows.labels(name) for name in ("type", "location", "process", "position", "weld_type", "backing")
        }
        per_inch = unit(Dimension.LENGTH, self.rows.options.units).per_base
        blank = pa.nulls(len(self.chunk), pa.float64())

        def column(field: "pa.Field[Any]") -> arrow.Array:
            if field.name in labels:
                return _as(labels[field.name].to_arrow(), field)
            if not pa.types.is_floating(field.type):
                return self._passed_through(field)
            values = self.rows.number("qty") if field.name == "qty" else self.numbers.get(field.name)
            if values is None or not np.count_nonzero(known := ~np.isnan(values)):
                return blank
            return arrow.from_numpy(values * per_inch if field.name in _LENGTHS else values, known)

        users = [name for name in self.chunk.column_names if name.startswith(USER)]
        columns = [*map(column, ROWS), *(self.chunk[name].cast(pa.string()) for name in users)]
        return pa.Table.from_arrays(columns, names=[*ROWS.names, *users])

    def _passed_through(self, field: "pa.Field[Any]") -> arrow.Array:
        if field.name not in self._columns:
            return pa.nulls(len(self.chunk), field.type)
        return _as(arrow.whole(self.chunk[field.name]), field)

    def checks_table(self) -> pa.Table:
        checks, places = [], []
        numbers: dict[str, list[Floats]] = {"demand": [], "strength": [], "ratio": []}
        units = self.rows.options.units
        for index, assessment in self.assessments:
            for check in assessment.checks:
                made = check.made & assessment.remarks.ok
                checks.append(check)
                places.append(index[made])
                numbers["ratio"].append(check.ratio[made])
                for name, term in (("demand", check.demand), ("strength", check.strength)):
                    values = np.broadcast_to(term.value, made.shape)[made]
                    numbers[name].append(values * unit(check.dimension, units).per_base)
        place = _joined(places, np.intp)
        order = np.argsort(place, kind="stable")
        codes = np.repeat(np.arange(len(checks)), [len(rows) for rows in places])[order] if checks else place
        texts = {
            "check": [check.name for check in checks],
            "unit": [unit(check.dimension, units).label for check in checks],
            "clause": [check.clause for check in checks],
        }
        taken = arrow.from_numpy(place[order])

        def column(field: "pa.Field[Any]") -> arrow.Array:
            if field.name in texts:
                return Labels(codes, texts[field.name]).to_arrow()
            if field.name in numbers:
                return arrow.from_numpy(_joined(numbers[field.name], np.float64)[order])
            return self._passed_through(field).take(taken)

        return pa.Table.from_arrays([column(field) for field in CHECKS], schema=CHECKS)


def _as(values: arrow.Array, field: "pa.Field[Any]") -> arrow.Array:
    return values if values.type == field.type else values.cast(field.type)


def _joined(parts: list[NDArray[Any]], dtype: type) -> NDArray[Any]:
    return np.concatenate(parts) if parts else np.empty(0, dtype)
