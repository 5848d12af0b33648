"""What was not read, or not counted, and would raise the price. No strength is in doubt, but a bid would be short."""

import re
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from weldwright.intake.grid import Cells, Indices, Mask, column_letter
from weldwright.intake.headers.layout import Layout
from weldwright.intake.rows.typed import Typed
from weldwright.intake.values.columns import holds_something
from weldwright.wording import listing, quote, words

_NO = "n|no|false|0|none"
_ROWS_SHOWN = 6


class _Topic(NamedTuple):
    column: str
    #: What a blank in that column is priced as.
    taken: str
    #: Headers that raise the topic themselves, and the cells under them that agree with the blank.
    header: str
    agrees: str
    #: In any cell.
    remark: str = ""


_TOPICS = (
    _Topic(
        "qty",
        "one each",
        r"(total )?(qty|quantity|quan|pcs|pieces|places)( (req|per|ea|tot)\w*( \w+)?)?"
        r"|(no|num|number)( req\w*( d)?| of (places|pieces|pcs|connections))",
        r"1|\D*",
    ),
    _Topic(
        "sides",
        "welded on one side",
        r"(weld(ed)? )?(both|two|2|double) ?side[sd]?",
        _NO,
        r"\b(both|each|ea\.?|two)[- ]sides?\b|\bns ?(/|&|and) ?fs\b",
    ),
    _Topic(
        "location",
        "shop welds",
        r"(field|site)( weld\w*)?",
        _NO,
        r"\b(field|site)[- ]weld|\bweld\w* (in (the )?field|on site)\b|^field$",
    ),
    _Topic(
        "position",
        "flat",
        r"(weld(ing)? )?posn?",
        r"flat|horiz\w*|[12][fg]|[fh]|.*\d\d.*|\d",
        r"^overhead$|\boverhead weld|\bweld\w* overhead\b|\bvert(ical)?[- ]up\b",
    ),
    _Topic("weld_type", "fillets", "", "", r"\b(cjp|pjp|(full|partial)[- ]pen\w*)\b"),
)
_ANY_REMARK = "(?i)" + "|".join(topic.remark for topic in _TOPICS if topic.remark)


def price_notices(layout: Layout, typed: Typed) -> Iterator[str]:
    """Each row concerned gets a note too."""
    if len(typed.copies):
        yield (
            f"Not counted again, since an earlier row has the same id: {_rows(layout, typed.copies)}. To price more "
            "such welds, give each an id of its own, or use qty."
        )
    for position, (header, cells) in enumerate(zip(layout.headers, layout.body.columns, strict=True)):
        if header.column or not cells.filled.any():
            continue
        name, key = header.text or f"Column {column_letter(position)}", " ".join(words(header.name))
        has_remarks = cells.matches(_ANY_REMARK).any()
        for topic in _TOPICS:
            if (says := _says(topic, key, cells, has_remarks)) is None:
                continue
            # Other types have their own count of sides, which "both sides" may only describe.
            is_open = ~typed.known(topic.column) & (topic.column != "sides" or typed.equals("type", "seam"))
            if len(where := np.flatnonzero(says & is_open & ~typed.findings.failed)):
                cure = f"If that is wrong, say so in the column '{topic.column}'."
                typed.findings.note(where, name, f"Not read, so its welds were priced as {topic.taken}. {cure}")
                rows = _rows(layout, where)
                yield f"The column {quote(name)} was NOT read, so these were priced as {topic.taken}: {rows}. {cure}"


def _says(topic: _Topic, header: str, cells: Cells, has_remarks: np.bool_) -> Mask | None:
    if topic.header and re.fullmatch(topic.header, header):
        return holds_something(cells) & ~cells.matches(f"(?i)^({topic.agrees})$")
    return cells.matches(f"(?i){topic.remark}") if topic.remark and has_remarks else None


def _rows(layout: Layout, where: Indices) -> str:
    rows = [str(row) for row in layout.body.rows[where[:_ROWS_SHOWN]].tolist()]
    return f"row{'s' * (len(where) > 1)} {listing(rows, total=len(where))}"
