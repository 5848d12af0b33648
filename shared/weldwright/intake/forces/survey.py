"""What each block of numbers in a force file is: member forces to use, or something to account for."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

import numpy as np

from weldwright.errors import InputError
from weldwright.intake.forces.blocks import FIGURE, Block
from weldwright.intake.forces.programs import EXPORT, PLAIN, STAAD, Reading, read_headers
from weldwright.intake.forces.sections import Section, fill_down, split_by_units
from weldwright.intake.grid import Cells, any_of
from weldwright.intake.headers import layout
from weldwright.intake.headers.meaning import read_header
from weldwright.schema.columns import COMPONENTS
from weldwright.wording import listing, squeeze

_MEMBER_FORCES = re.compile(r"(?i)(element|design) forces\W+(frame|beam|column|brace)|\W(beam|column|brace) forces")
_OTHER_THING = re.compile(r"(?i)reaction|\b(joint|node|pier|spandrel|link|hinge|shell|plate|wall|section cut)s?\b|2D")
_MEMBER = re.compile(r"(frame|member|beam|column|brace|bar|element)(label|name|no|id)?")
_FORCE = re.compile(r"(global)?([pnt]|[vm][23]|[fvm][xyz])(global)?|.*(axial|shear|moment|torsion|torque).*")
_GLOBAL = re.compile(r"(?i)\bglobal\b\W*($|[fm][xyz]\b|(\w+ ){0,2}(force|ax[ei]s|coord|system))|[(\[]global\b")
_SUMMARY_LABEL = r"(?i)^(max|min)\.? ?[fm][xyz]$"
_NOT_LOCAL = "holds global forces, which are not a member's own. Export them in each member's local axes."
COPY_ALL = "Copy the All tab of Beam End Forces, whole and unsorted."


@dataclass(frozen=True)
class Aside:
    """A block that is not used."""

    block: Block
    #: Why not, if it looks like member forces; it follows "The table at row 5".
    why: str = ""
    reading: Reading | None = None


@dataclass
class Survey:
    sections: list[Section]
    asides: list[Aside]


def survey(blocks: Iterable[Block]) -> Survey:
    parts = [part for block in blocks for part in _sort(block)]
    return Survey(
        [each for each in parts if isinstance(each, Section)], [each for each in parts if isinstance(each, Aside)]
    )


def is_list(block: Block) -> bool:
    return layout.likeness(block.header)[0]


def is_titled_otherwise(block: Block) -> bool:
    return bool(block.title) and not _MEMBER_FORCES.search(block.title)


def is_other_kind(block: Block) -> bool:
    """By its title; by what its first column names; or, if it has no column of members, by its sheet's name."""
    subject = next((text for text in block.header if text and squeeze(text) != "story"), "")
    has_members = any(_MEMBER.fullmatch(squeeze(text)) for text in block.header)
    is_named = _OTHER_THING.search(subject) or (_OTHER_THING.search(block.sheet) and not has_members)
    return bool(is_named) or is_titled_otherwise(block) or is_list(block)


def _sort(block: Block) -> Iterator[Section | Aside]:
    reading = read_headers(block.header)
    least = 1 if reading.program is PLAIN else 3
    if reading.lacking_keys or reading.components < least or (reading.program is PLAIN and is_list(block)):
        yield Aside(block, _why_unknown(block, reading), reading)
    elif why := _why_not_end_forces(block, reading):
        yield Aside(block, why, reading)
    else:
        readings = list(_side_by_side(block, reading))
        for each in readings:
            _check_components(block, each)
            yield from _sections(block, each, is_alone=len(readings) == 1)
        yield from _without_header(block, readings)


def _side_by_side(block: Block, reading: Reading) -> Iterator[Reading]:
    while not reading.lacking_keys and reading.components:
        yield reading
        last = max(heading.position for role, heading in reading.headings.items() if role in COMPONENTS)
        reading = read_headers(block.header, last + 1)


def _sections(block: Block, reading: Reading, *, is_alone: bool) -> Iterator[Section | Aside]:
    """Rows whose numbers stand clear of the header's columns were pasted askew, and are a block of their own."""
    body, count = block.body, len(block.body.rows)
    is_own = any_of((body.columns[heading.position].filled for heading in reading.headings.values()), count)
    has_place = body.columns[reading.headings[reading.program.place].position].filled
    unplaced = np.flatnonzero(~has_place & (block.figures >= 4))
    if is_alone and len(unplaced):
        columns = (body.columns[reading.headings[role].position] for role in reading.headings.keys() & COMPONENTS)
        askew = unplaced[any_of((~cells.take(unplaced).matches(FIGURE) for cells in columns), len(unplaced))]
        if len(askew) and (reading.program is not PLAIN or not is_own[askew].any()):
            is_own[askew] = False
            stray = Block(block.sheet, "", "", (), body.take(askew), block.figures[askew], int(body.rows[askew[0]]))
            yield Aside(stray, "has numbers that are not under the header's columns.")
    yield from split_by_units(Section(block.take(np.flatnonzero(is_own)), reading))


def _without_header(block: Block, readings: list[Reading]) -> Iterator[Aside]:
    """Four numbers or more beside a table's own row, under no header, may be more forces: its frame's or another's."""
    body, count = block.body, len(block.body.rows)
    read = {heading.position for reading in readings for heading in reading.headings.values()}
    bare = [cells for text, cells in zip(block.header, body.columns, strict=True) if not text and cells.filled.any()]
    if len(bare) < 4:
        return
    figures = np.sum([cells.matches(FIGURE) for cells in bare], axis=0)
    rows = np.flatnonzero((figures >= 4) & any_of((body.columns[place].filled for place in read), count))
    if len(rows):
        frame = readings[0].headings.get("frame")
        columns = [Cells(fill_down(body.columns[frame.position].text)), *bare] if frame else bare
        stray = replace(body, columns=columns).take(rows)
        why = "stands beside the member forces with no header. Put one over it, or move it to another sheet."
        yield Aside(Block(block.sheet, "", "", [""] * len(columns), stray, figures[rows], int(stray.rows[0])), why)


def _check_components(block: Block, reading: Reading) -> None:
    """A plain table may leave out a force, unless a column that is not read could be it."""
    lacking = reading.lacks(*COMPONENTS)
    if lacking and reading.program is PLAIN:
        read = {heading.position for heading in reading.headings.values()}
        others = (cells for place, cells in enumerate(block.body.columns) if place not in read)
        if not any(cells.matches(r"^\W*\d").any() for cells in others):
            return
    if lacking:
        raise InputError(f"The header in {block.where} lacks {listing(lacking)}. Give the table with all six forces.")


def _is_global(block: Block) -> bool:
    return any(map(_GLOBAL.search, (block.sheet, block.heading, *block.header)))


def _why_not_end_forces(block: Block, reading: Reading) -> str:
    if _is_global(block):
        return _NOT_LOCAL
    if reading.program is STAAD:
        is_unpaired = block.body.columns[reading.headings["frame"].position].filled.all()
        has_labels = any(cells.matches(_SUMMARY_LABEL).any() for cells in block.body.columns)
        if has_labels or (is_unpaired and squeeze(block.sheet).endswith("summary")):
            return f"is STAAD's Summary tab, which has only a few rows and turns the far end's signs. {COPY_ALL}"
    return ""


def _why_unknown(block: Block, reading: Reading) -> str:
    """Empty for a table of another kind."""
    if is_other_kind(block):
        return ""
    if not block.header:
        return "has no header. Put the header and its units over it." if block.figures.max() >= 4 else ""
    if sum(bool(_FORCE.fullmatch(squeeze(read_header(text).name))) for text in block.header if text) < 2:
        return ""
    if _is_global(block):
        return _NOT_LOCAL
    if reading.components >= 4:
        return f"lacks {listing([*reading.lacking_keys, *reading.lacks(*COMPONENTS)])}. {EXPORT}"
    return f"is in a layout that is not read. {EXPORT}"
