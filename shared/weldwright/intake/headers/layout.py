"""Finding the list in a grid: its header and units, and the rows that are titles, headings or totals."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
import pyarrow.compute as pc

from weldwright.arrow import to_numpy
from weldwright.dimensions import Dimension
from weldwright.engine.registry import TYPE, TYPES
from weldwright.errors import InputError
from weldwright.intake.grid import Cells, Grid, Indices, Mask
from weldwright.intake.headers.headings import read_headings
from weldwright.intake.headers.meaning import Header, read_header
from weldwright.intake.limits import Limits
from weldwright.intake.values.columns import NUMERIC, is_nothing
from weldwright.intake.values.names import find_choice
from weldwright.intake.values.trade_words import meanings
from weldwright.intake.values.unit_names import find_unit
from weldwright.schema.columns import Column
from weldwright.wording import listing, nearest, quote, squeeze

_REQUIRED = ("id", "type")
_TOTAL = re.compile(r"(?i)\W*((grand|sub)[- ]?)?(totals?|sum|summe|totaux|count|average|max(imum)?|min(imum)?)\b|[Σ∑]")
#: "Max brace" may be a connection's mark, as "Max" and "Max shear" are not.
_EXTREME_OF_A_THING = re.compile(r"(?i)(max|min)\w*\W+(?!(of|value|load|force|shear|axial|moment|reaction)s?\b)\w")
_REMARK = re.compile(
    r"(?i)(notes?|n\.?b|remarks?|legend|source|end of|page|(prepared|checked|approved) by)\b|[*#/†]|.*:$"
)
_FIGURE = re.compile(r"[-+(.]?\d")
#: Rows with no type that are looked at one by one. Any beyond stay in the list, and come back as errors.
_MOST_STRAYS = 50_000


@dataclass(frozen=True)
class Layout:
    #: One for each of the body's columns.
    headers: Sequence[Header]
    body: Grid
    #: Of delimited text: how many fields the header has.
    fields: int
    #: The text around the table.
    margins: Sequence[str]
    notices: Sequence[str]
    #: The number of the header's last row.
    header_row: int

    def header(self, name: str) -> Header:
        return self.headers[_position(self.headers, name)]


def _position(headers: Sequence[Header], name: str) -> int:
    return next(place for place, header in enumerate(headers) if header.column and header.column.name == name)


def _is_type(text: str) -> bool:
    return bool(find_choice(text, TYPE) or meanings(text))


def _declared(texts: Sequence[str]) -> set[str]:
    return {column.name for text in texts if text and (column := read_header(text).column)}


def likeness(texts: Sequence[str]) -> tuple[bool, int]:
    """Whether a row has the required headers, and how many declared columns it names."""
    declared = _declared(texts)
    return declared.issuperset(_REQUIRED), len(declared)


def is_total(mark: str) -> bool:
    return bool(_TOTAL.fullmatch(mark.rstrip(": ")) or (_TOTAL.match(mark) and "total" in mark.lower()))


def _find_header(head: dict[int, tuple[str, ...]]) -> int | None:
    """The first row with the required headers, or else the likeliest row, if any is likely."""
    complete = next((place for place, texts in head.items() if likeness(texts)[0]), None)
    if complete is not None:
        return complete
    best = max(head, key=lambda place: likeness(head[place]), default=None)
    return best if best is not None and likeness(head[best])[1] >= 2 else None


def find_layout(grid: Grid, design: str, limits: Limits) -> Layout:
    head = grid.head
    if not head:
        raise InputError("The list is empty. It needs a row of headers, and a row for each connection.")
    top = 0 if grid.is_plain else _find_header(head)
    if top is None or top not in head:
        first = listing([quote(text) for text in next(iter(head.values())) if text], most=6)
        raise InputError(
            f"No header row was found: the list starts with {first}. It needs a row of column names, id and type among "
            "them. `weldwright template` writes a list to start from."
        )
    top, lower = _lowest_header_row(head, top, grid.is_plain)
    where = "" if grid.is_plain else f"Row {grid.rows[top]}: "
    above = {top - place: texts for place, texts in head.items() if place < top}
    headers, margins = read_headings(above, lower, where)
    headers = _check_headers(headers, design, where)
    keep = np.ones(len(grid.rows), np.bool_) if grid.is_plain else grid.filled > 0
    keep[: top + 1] = False
    # At most half the rows, and a page of notes, are taken to be something else than connections.
    if keep.sum() > 2 * limits.rows + 1000:
        limits.check_rows(int(keep.sum()))
    notices = []
    if not grid.is_plain:
        _check_titles({int(grid.rows[place]): texts for place, texts in head.items() if place < top}, headers)
        below = next((place for place in head if place > top), None)
        if below is not None and _is_units_row(head[below], headers, is_first=True):
            headers = _with_units(headers, head[below], int(grid.rows[below]))
            keep[below] = False
        remarks = _drop_strays(grid, headers, keep)
        margins += remarks.values()
        if remarks:
            skipped = [f"{row} ({quote(text)})" for row, text in remarks.items()]
            notices.append(f"These rows were taken for headings, totals or notes, and not checked: {listing(skipped)}.")
    if not keep.any():
        raise InputError("The list has headers but no connections under them.")
    limits.check_rows(int(keep.sum()))
    fields = len(headers) if grid.fields is None else int(grid.fields[top])
    return Layout(headers, grid.take(np.flatnonzero(keep)), fields, margins, notices, int(grid.rows[top]))


def _lowest_header_row(head: dict[int, tuple[str, ...]], top: int, is_plain: bool) -> tuple[int, Sequence[str]]:
    """A header may go on under the row with id and type. Gives its last row's position and texts."""
    texts, below = head[top], head.get(top + 1)
    if below and not is_plain and likeness(texts)[0]:
        headers = [read_header(text) for text in texts]
        # Under a merged header cell is the same text again or, once saved as CSV, a blank.
        is_spanned = all(
            below[place] in ("", texts[place]) for place in (_position(headers, name) for name in _REQUIRED)
        )
        fresh = [text for text, upper in zip(below, texts, strict=True) if text != upper and not find_unit(text)]
        if is_spanned and _declared(fresh) and not any(_FIGURE.match(text) for text in below):
            return top + 1, [text or upper for text, upper in zip(below, texts, strict=True)]
    return top, texts


def _check_headers(headers: Sequence[Header], design: str, where: str) -> list[Header]:
    claims = defaultdict(list)
    for place, header in enumerate(headers):
        if header.column:
            claims[header.column.name].append(place)
    checked, problems = list(headers), []
    for name in _REQUIRED:
        if name not in claims:
            near = nearest(name, [header.text for header in headers if not header.column])
            cure = f"If {quote(near[0])} is that column, rename it." if near else "Add one."
            what = "each connection's mark" if name == "id" else listing(list(TYPES), "or")
            cure += " A weld that is only to be priced is a seam." * (name == "type")
            problems.append(f"{where}The list has no '{name}' column, which gives {what}. {cure}")
    for name, places in claims.items():
        texts = listing([quote(headers[place].text) for place in places])
        for place in places:
            header = headers[place]
            if place != places[0]:
                problem = f"{where}The columns {texts} each mean {name}. Keep one, and rename or delete the rest."
                checked[place] = header.refused(problem, problems)
            if header.design and header.design != design:
                checked[place] = header.refused(
                    f"{where}The column {quote(header.text)} holds {header.design.upper()} loads, but the job's design "
                    f"method is {design.upper()}. Set design to {header.design}, or give {design.upper()} loads under "
                    f"'{name}'.",
                    problems,
                )
    if problems:
        raise InputError("\n".join(dict.fromkeys(problems)))
    return checked


def _check_titles(titles: dict[int, tuple[str, ...]], headers: Sequence[Header]) -> None:
    """Connections above the header, after a sort or under an incomplete header, must not pass for titles."""
    is_under_header = False
    for row, texts in titles.items():
        figures = sum(bool(_FIGURE.match(text)) for text in texts)
        if figures and (is_under_header or _is_type(texts[_position(headers, "type")])):
            raise InputError(
                f"Row {row} looks like a connection, but stands above the header with id and type. Move it below, or "
                "delete it."
            )
        is_under_header = likeness(texts)[1] >= 4


def _is_units_row(texts: Sequence[str], headers: Sequence[Header], *, is_first: bool = False) -> bool:
    """Units, and no digits but theirs, under the columns of numbers."""
    if find_choice(texts[_position(headers, "type")], TYPE):
        return False
    measured = [
        text for text, header in zip(texts, headers, strict=True) if header.column and header.column.kind in NUMERIC
    ]
    # Right under the header, any words there are units, if perhaps unknown ones.
    is_unnamed = squeeze(texts[_position(headers, "id")]) in ("", "unit", "units")
    has_units = any(map(find_unit, measured)) or (is_first and is_unnamed and any(map(squeeze, measured)))
    older = (
        text
        for text, header in zip(texts, headers, strict=True)
        if (column := _older(header)) and column.kind in NUMERIC
    )
    return has_units and not any(re.search(r"\d", text) and not find_unit(text) for text in older)


def _older(header: Header) -> Column | None:
    """A recent column may be the user's own, so it does not tell what a row is."""
    return None if header.column and header.column.is_recent and not header.column.is_load else header.column


def _with_units(headers: Sequence[Header], texts: Sequence[str], row: int) -> list[Header]:
    joined, problems = list(headers), list[str]()
    for place, (header, text) in enumerate(zip(headers, texts, strict=True)):
        unit = find_unit(text) if text != "#" else None
        if header.column and header.column.dimension is Dimension.NONE:
            continue
        if unit and header.unit and unit != header.unit and header.column:
            problem = f"Row {row}, column {quote(header.text)}: {quote(text)} is not the header's unit. Keep one."
            joined[place] = header.refused(problem, problems)
        elif unit:
            joined[place] = replace(header, unit=unit)
        elif header.column and squeeze(text) not in ("", squeeze(header.text)) and not is_nothing(text):
            problem = f"Row {row}, column {quote(header.text)}: {quote(text)} is not a known unit. Respell it."
            joined[place] = header.refused(problem, problems)
    if problems:
        raise InputError("\n".join(problems))
    return joined


def _drop_strays(grid: Grid, headers: Sequence[Header], keep: Mask) -> dict[int, str]:
    """Clears `keep` for the rows that are not connections. Gives the text of those worth telling of, by row number."""
    types, codes = grid.columns[_position(headers, "type")].distinct()
    typed = np.array([find_choice(text, TYPE) is not None for text in types])[codes]
    # A trade word by itself, or merged across the list, is a heading.
    ids = grid.columns[_position(headers, "id")]
    if (is_worded := np.array([bool(meanings(text)) for text in types])[codes]).any():
        typed |= (
            is_worded & ids.filled & to_numpy(pc.not_equal(ids.text, grid.columns[_position(headers, "type")].text))
        )
    typed &= keep
    if np.array_equal(typed, keep):
        return {}
    strays = np.flatnonzero(keep & ~typed & ~_has_typed_namesake(ids, typed))
    if len(strays) > _MOST_STRAYS:
        strays = np.delete(strays, slice(_MOST_STRAYS // 2, -_MOST_STRAYS // 2))
    last = np.flatnonzero(typed)[-1] if typed.any() else len(keep)
    remarks = {}
    for place, texts in zip(strays.tolist(), grid.at(strays), strict=True):
        row = int(grid.rows[place])
        if _is_repeat(texts, headers, row) or not any(map(squeeze, texts)):
            keep[place] = False
        elif place < last and any(map(_renames, texts, headers)):
            raise _second_table(row)
        elif _is_remark(texts, headers, at_foot=place > last):
            keep[place] = False
            remarks[row] = " ".join(filter(None, texts))
    return remarks


def _has_typed_namesake(ids: Cells, typed: Mask) -> Mask:
    codes: Indices = ids.codes()
    is_typed = np.zeros(len(codes), np.bool_)
    is_typed[codes[typed & ids.filled]] = True
    return is_typed[codes]


def _is_repeat(texts: Sequence[str], headers: Sequence[Header], row: int) -> bool:
    """Whether a row repeats the header or the units. One that changes them would have the rows below it misread."""
    if not any(text[:1].isdigit() for text in texts) and likeness(texts)[0]:
        again = [read_header(text) for text in texts]
        same = all(
            not new.text
            or (new.column is old.column and new.unit in (None, old.unit) and new.design in (None, old.design))
            for new, old in zip(again, headers, strict=True)
        )
    elif _is_units_row(texts, headers):
        units = [(find_unit(text), old) for text, old in zip(texts, headers, strict=True)]
        same = all(unit in (None, old.unit) for unit, old in units if old.column and old.column.kind in NUMERIC)
    else:
        return False
    if not same:
        raise _second_table(row)
    return True


def _second_table(row: int) -> InputError:
    return InputError(
        f"Row {row} starts a second table, with other columns or units than the first. Put every connection under one "
        "header, or check each table as a list of its own."
    )


def _renames(text: str, old: Header) -> bool:
    """Whether a cell heads its column again, with another unit or design method."""
    new = read_header(text) if old.column and text[:1].isalpha() else None
    if new is None or new.column is not old.column:
        return False
    return new.unit not in (None, old.unit) or new.design not in (None, old.design)


def _is_remark(texts: Sequence[str], headers: Sequence[Header], *, at_foot: bool) -> bool:
    """A heading, a total or a note. In doubt, a row is a connection, and comes back as an error."""
    filled = [(_older(header), text) for header, text in zip(headers, texts, strict=True) if text]
    (labeled, label), declared = filled[0], [(column, text) for column, text in filled if column]
    figures = [
        column for column, text in declared if column.kind in NUMERIC and (_FIGURE.match(text) or text[0] == "#")
    ]
    # Nobody adds up grades or the names of cases, and leg sizes only by filling a formula across a plain total.
    is_sum = "total" in label.lower() or _TOTAL.fullmatch(label.rstrip(": "))
    is_described = any(
        (column.is_size and not is_sum)
        or (column.kind not in NUMERIC and column is not TYPE and text != label and text[0].isalnum())
        for column, text in declared
        if column is not labeled and not is_nothing(text) and not find_unit(text)
    )
    if figures and is_described and (len(figures) > 1 or figures[0].is_load):
        return False
    if _TOTAL.match(label) and not re.match(r"\w+[-_.]\d", label):
        is_case = labeled is not None and labeled.name == "case" and "total" not in label.lower()
        is_mark = _EXTREME_OF_A_THING.match(label) and any(column.is_load for column in figures)
        is_mistyped = labeled is not TYPE and re.match(r"[^\W\d]+$", texts[_position(headers, "type")])
        return not (is_case or is_mark or is_mistyped)
    if _REMARK.match(label):
        return not any(column.is_load for column in figures)
    if figures:
        return at_foot and [column.name for column, _ in declared] == ["qty"]
    if len({text for _, text in filled}) == 1:
        # A lone mark such as B7 is a connection that nobody finished.
        return not declared or " " in label or not re.search(r"\d", label)
    return not declared or (at_foot and " " in label)
