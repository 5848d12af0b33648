"""What a sheet says, in words and rounded numbers. It prints what the checks produced, and works nothing out again."""

import math
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

import pyarrow as pa

from weldwright import printing
from weldwright.drawing import Illustration
from weldwright.engine import explain
from weldwright.engine.working import CaseWorking, ConnectionWorking, Input, Mark
from weldwright.intake.headers.meaning import read_header
from weldwright.options import Options
from weldwright.reports import wording
from weldwright.schema.tables import NAMES, SHEET, USER, WORKSHEET, split_errors
from weldwright.wording import counted

MOST_CASES = 100
#: In a brief sheet, which is to fit a page.
FEW_CASES = 8
_MOST_OWN_COLUMNS, _MOST_UNCHECKED, _MOST_NAMED = 12, 40, 6
_STATUSES = ("error", "fail", "pass")
_OTHERS = {"error": "in error", "fail": "failing", "open": "with items unchecked"}


class Outcome(NamedTuple):
    #: pass, fail or error; or open, for a pass that must not look like a clean one.
    style: str
    text: str


class Fact(NamedTuple):
    name: str
    text: str
    remark: str = ""


class Callout(NamedTuple):
    style: str
    lead: str
    text: str


class Case(NamedTuple):
    row: str
    name: str
    loads: list[str]
    governing: str
    weld_ratio: str
    load_ratio: str
    outcome: Outcome
    origin: str
    is_worked: bool


class Entry(NamedTuple):
    """A connection's line in the index."""

    id: str
    type: str
    weld: str
    governing: str
    load_ratio: float | None
    outcome: Outcome


class Other(NamedTuple):
    """Another connection of the same standard detail."""

    entry: Entry
    case: str
    loads: str
    #: Its inputs that are not those of the connection worked.
    differences: str
    #: Its errors, its cure, and what was not checked on it that was on the connection worked.
    remarks: str


def sheets(chunk: pa.Table, options: Options, *, is_full: bool = True, mark: str | None = None) -> Iterator["Sheet"]:
    """The sheets of a chunk of the typed table. A standard detail's is worked for `mark`, if that is one of its own."""
    headers = [name.removeprefix(USER) for name in chunk.column_names if name.startswith(USER)]
    own = {header: chunk[USER + header].to_pylist() for header in headers if not read_header(header).column}
    if SHEET in chunk.column_names:
        own = {WORKSHEET: chunk[SHEET].to_pylist()} | own
    for working in explain(chunk, options, mark=mark, comparisons=is_full):
        cells = {header: texts[working.place] for header, texts in own.items()}
        yield Sheet(working, options, {header: text for header, text in cells.items() if text}, is_full)


class Sheet:
    def __init__(self, working: ConnectionWorking, options: Options, own: dict[str, str], is_full: bool) -> None:
        self.working, self._options, self._units, self._is_full = working, options, options.units, is_full
        self.mark = wording.clipped(working.id)
        self._shown = _cases_shown(working, MOST_CASES if is_full else FEW_CASES)
        self._others = [mark for mark in working.marks if mark.place != working.place]
        self.entries = [_entry(mark, self._units) for mark in working.marks]
        self.inputs = [
            *(Fact(_spelled(each), self._read(each), "default" * each.is_default) for each in working.inputs),
            *(Fact(wording.clipped(name, 40), wording.clipped(own[name])) for name in list(own)[:_MOST_OWN_COLUMNS]),
        ]
        self.load_names = list(dict.fromkeys(_spelled(load) for case in self._shown for load in case.loads))

    @property
    def outcome(self) -> Outcome:
        """The worst of all the connections on the sheet."""
        marks, governing = self.working.marks, self.working.governing
        status = min((mark.status for mark in marks), key=_STATUSES.index)
        unchecked = _names((case for mark in marks for case in mark.cases), "unchecked")
        return outcome(status, governing.ratio if governing else math.nan, unchecked)

    @property
    def facts(self) -> list[Fact]:
        """The result, at the head. There is none where nothing could be checked."""
        working, governing, units = self.working, self.working.governing, self._units
        if governing is None:
            return []
        if governing.ratio >= 0:
            facts = [Fact("Load ratio", printing.ratio(_load_ratio(working)))]
        else:
            facts = [Fact("For the takeoff only", "Strength not checked")]
        if governing.governing:
            ratio = f"ratio {printing.ratio(governing.ratio)}, " * (governing.ratio > governing.load_ratio)
            facts.append(
                Fact("Governed by", wording.meaning(governing.governing), ratio + wording.case_name(governing))
            )
        weld = wording.weld(working.size, working.weld_type, units)
        facts.append(Fact("Weld", weld, wording.sized_by(working.sized_by)))
        if working.required_size > 0:
            facts.append(Fact("Size for the load", printing.length(working.required_size, units)))
        if working.elastic_size > 0:
            facts.append(Fact("By elastic method", printing.size(working.elastic_size, units)))
        return facts

    @property
    def callouts(self) -> list[Callout]:
        cases = self.working.cases
        found = [Callout("error", "Input error.", wording.clipped(error, 2000)) for error in _errors(self._shown)]
        cures = _cures(cases)
        for case in cures:
            found.append(Callout("fail", f"To pass {wording.case_name(case)}:" if cures[1:] else "To pass:", case.cure))
        if unchecked := _unchecked(cases):
            found.append(Callout("open", "Not checked, and the column that would clear each:", unchecked))
        if elsewhere := _names(cases, "checked_elsewhere"):
            listed = "; ".join(map(wording.meaning, elsewhere))
            found.append(Callout("none", "Checked elsewhere, by the engineer:", f"{listed}."))
        return [*found, self._about_the_detail()] if self._others else found

    def _about_the_detail(self) -> Callout:
        styles = [_entry(mark, self._units).outcome.style for mark in self._others]
        text = f"It has {len(styles) + 1:,} connections, each with its own loads. {self.mark} is worked here."
        for style, words in _OTHERS.items():
            text += f" Others {words}: {styles.count(style):,}." * (style in styles)
        style = next((style for style in _OTHERS if style in styles), "none")
        lead = f"Standard detail {wording.clipped(self.working.detail)}."
        return Callout(style, lead, f"{text} The others are in the table at the end.")

    @property
    def cases(self) -> list[Case]:
        return [
            Case(
                row=str(case.row),
                name=wording.clipped(case.case),
                loads=self._loads(case),
                governing=wording.meaning(case.governing),
                weld_ratio=printing.ratio(case.weld_ratio),
                load_ratio=printing.ratio(case.load_ratio),
                outcome=outcome(case.status, case.ratio, case.unchecked.split(NAMES) if case.unchecked else ()),
                origin=case.origin and wording.clipped(case.origin, 400),
                is_worked=case is self.working.governing,
            )
            for case in self._shown
        ]

    @property
    def about_the_cases(self) -> str:
        shown, count = len(self._shown), len(self.working.cases)
        worked = "◄ The governing case, which is drawn and worked. " * bool(self.working.governing and count > 1)
        left_out = f"These are the worst {shown} of {counted(count, 'case')}; results.csv has them all."
        return (worked + left_out * (shown < count)).strip()

    @property
    def illustration(self) -> Illustration | None:
        """The type's own drawings, with the joint's beside them."""
        working = self.working
        if working.joint is None:
            return None
        joint = working.joint.illustrate(self._options)
        own = working.figure.illustrate(self._options) if working.figure else Illustration(())
        own = own._replace(panels=[*own.panels[:1], *joint.panels, *own.panels[1:]])
        return own if self._is_full else Illustration(own.panels)

    @property
    def notes(self) -> list[tuple[str, str]]:
        """Each note once, with the cases that it is said of; with none when it is said of all."""
        found: dict[str, list[str]] = {}
        for case in self.working.cases:
            for sentence in wording.sentences(case.notes.replace(case.cure, "").strip()):
                found.setdefault(sentence, []).append(wording.case_name(case))
        checked = sum(case.status != "error" for case in self.working.cases)
        return [(sentence, _some(names) if len(names) < checked else "") for sentence, names in found.items()]

    @property
    def others(self) -> list[Other]:
        return [self._other(mark) for mark in self._others]

    def _other(self, mark: Mark) -> Other:
        worked, own = ({_spelled(each): self._read(each) for each in m.inputs} for m in (self.working, mark))
        differences = [f"{name} {own.get(name, 'blank')}" for name in own | worked if own.get(name) != worked.get(name)]
        remarks = [wording.clipped(error, 400) for error in _errors(mark.cases)[:_MOST_NAMED]]
        remarks += [f"To pass: {case.cure}" for case in _cures(mark.cases)]
        if (unchecked := _unchecked(mark.cases)) and unchecked != _unchecked(self.working.cases):
            remarks.append(f"Not checked: {unchecked}")
        elsewhere = _names(mark.cases, "checked_elsewhere")
        if elsewhere and elsewhere != _names(self.working.cases, "checked_elsewhere"):
            remarks.append(f"Checked elsewhere: {'; '.join(map(wording.meaning, elsewhere))}.")
        case = mark.governing or mark.cases[0]
        loads = ", ".join(f"{_spelled(load)} {self._read(load)}" for load in case.loads)
        return Other(
            _entry(mark, self._units), wording.case_name(case), loads, "; ".join(differences), " ".join(remarks)
        )

    def _loads(self, case: CaseWorking) -> list[str]:
        given = {_spelled(load): self._read(load) for load in case.loads}
        return [given.get(name, printing.BLANK) for name in self.load_names]

    def _read(self, given: Input) -> str:
        return wording.clipped(wording.as_read(given, self._units), 20_000 if given.column.name == "lines" else 120)


def outcome(status: str, ratio: float, unchecked: Sequence[str]) -> Outcome:
    if status != "pass" or not unchecked:
        return Outcome(status, status.upper())
    is_weld_unchecked = not ratio >= 0 and any("weld" in name for name in unchecked)
    return Outcome("open", "NOT CHECKED" if is_weld_unchecked else "PASSES, WITH ITEMS UNCHECKED")


def _entry(mark: Mark, units: str) -> Entry:
    governing, ratio = mark.governing, _load_ratio(mark)
    its_ratio = f" (ratio {printing.ratio(governing.ratio)})" if governing and governing.ratio > ratio else ""
    return Entry(
        id=wording.clipped(mark.id),
        type=wording.clipped(mark.type),
        weld=wording.weld(mark.size, mark.weld_type if mark.status != "error" else None, units),
        governing=wording.meaning(governing.governing if governing else None) + its_ratio,
        load_ratio=None if math.isnan(ratio) else ratio,
        outcome=outcome(mark.status, governing.ratio if governing else math.nan, _names(mark.cases, "unchecked")),
    )


def _load_ratio(mark: Mark) -> float:
    return max((case.load_ratio for case in mark.cases if case.load_ratio >= 0), default=math.nan)


def _spelled(given: Input) -> str:
    return given.column.name.replace("_", " ")


def _names(cases: Iterable[CaseWorking], column: str) -> list[str]:
    lists = dict.fromkeys(getattr(case, column) for case in cases)
    return list(dict.fromkeys(name for names in lists for name in names.split(NAMES) if name))


def _errors(cases: Iterable[CaseWorking]) -> list[str]:
    return list(dict.fromkeys(line for case in cases for line in split_errors(case.error)))


def _unchecked(cases: Sequence[CaseWorking]) -> str:
    names, clearing = _names(cases, "unchecked"), wording.clearing(_names(cases, "to_clear"))
    listed = [
        wording.meaning(name) + (f" ({', '.join(clearing[name])})" if name in clearing else "")
        for name in names[:_MOST_UNCHECKED]
    ]
    listed += [f"and {len(names) - _MOST_UNCHECKED} more, in results.csv"] * (len(names) > _MOST_UNCHECKED)
    return "; ".join(listed) + "." * bool(listed)


def _some(names: list[str]) -> str:
    return ", ".join(names[:_MOST_NAMED]) + f" and {len(names) - _MOST_NAMED} more" * (len(names) > _MOST_NAMED)


def _cases_shown(working: ConnectionWorking, most: int) -> list[CaseWorking]:
    """In the list's order; of too many, the worst."""
    others = sorted((case for case in working.cases if case is not working.governing), key=_severity)
    left_out = set(map(id, others[: max(len(working.cases) - most, 0)]))
    return [case for case in working.cases if id(case) not in left_out]


def _severity(case: CaseWorking) -> tuple[float, ...]:
    ratios = (ratio if ratio > 0 else 0 for ratio in (case.ratio, case.load_ratio, case.weld_ratio))
    return -_STATUSES.index(case.status), *ratios


def _cures(cases: Iterable[CaseWorking]) -> list[CaseWorking]:
    """The worst case for each way of failing. A lighter case's cure would not be enough."""
    failing = sorted((case for case in cases if case.cure), key=_severity)
    return list({case.cure: case for case in {case.governing: case for case in failing}.values()}.values())[::-1]
