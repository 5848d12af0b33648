"""The trade's names for connections, and its words that have more than one meaning."""

from typing import NamedTuple

from weldwright.wording import squeeze


class Meaning(NamedTuple):
    type: str
    detail: str = ""
    #: It holds for a connection with any of these columns filled. With none named, it holds for any.
    signs: tuple[str, ...] = ()


_AS_GROUP = Meaning("group", signs=("pattern", "lines"))
_AS_MEMBER = Meaning("member", signs=("section", "area"))
_PLACED = ("width", "ex", "ey", "load_x", "load_y", "vx", "vy")

#: The first meaning that holds is taken. If none does, the word is one of `_QUESTIONS`.
_TYPES = {
    "shear tab, tab, single plate, shear plate, fin plate": (_AS_GROUP, Meaning("plate", "shear-tab")),
    "gusset, gusset plate": (_AS_GROUP, Meaning("plate", signs=("detail",))),
    "corner gusset": (Meaning("plate", "corner-gusset"),),
    "chevron gusset, chevron": (Meaning("plate", "chevron-gusset"),),
    "scbf gusset": (Meaning("plate", "scbf-gusset"),),
    "bracket, bracket plate": (_AS_GROUP, Meaning("group", signs=_PLACED), Meaning("plate", "bracket")),
    "hanger": (_AS_GROUP, _AS_MEMBER, Meaning("plate", "hanger")),
    "hanger plate": (_AS_GROUP, Meaning("plate", "hanger")),
    "brace, bracing, vertical brace, horizontal brace, knee brace, kicker": (
        *(_AS_GROUP, _AS_MEMBER),
        Meaning("plate", "brace", ("detail", "spread_width", "spread_length")),
    ),
    "brace plate": (Meaning("plate", "brace"),),
    "tie, strut, diagonal, truss member": (Meaning("member"),),
    "end plate": (Meaning("end", signs=("section",)), Meaning("plate", "end-plate")),
    "base plate, column base, cap plate": (Meaning("end"),),
    "clip angle, seat angle, seat": (Meaning("group"),),
    "stiffener, lug, splice": (_AS_GROUP,),
    "seal weld": (Meaning("seam"),),
}
_GUSSETS = "can mean corner-gusset, chevron-gusset or scbf-gusset, whose welds have different rules."
_QUESTIONS = {
    "type": {
        "gusset, gusset plate": _GUSSETS,
        "brace, bracing, vertical brace, horizontal brace, knee brace, kicker": (
            "can mean 'member', a shape lapped on its gusset, or 'brace plate', a plate welded along its edge."
        ),
        "fillet, fillet weld, cjp, pjp, groove, flare, flare bevel, plug, plug weld, slot, weld": (
            "is a kind of weld, which goes under weld_type. Here, a plain run of weld, or one that is only to be "
            "priced, is a seam; the other types are group, plate, member and end."
        ),
        "stiffener, lug, splice": (
            "can mean plate, which stands on its welded edge; group, which has a pattern; or seam, a plain run of weld."
        ),
    },
    "detail": {"gusset, gusset plate": _GUSSETS},
    "pattern": {
        "two lines, 2 lines, parallel, parallel lines, two sides, 2 sides, both sides, double line, two welds": (
            "can mean two-vertical or two-horizontal."
        ),
        "all around, all round, weld all around, around, perimeter": "can mean box or circle.",
        "l, l shape, l shaped, angle": "can mean l-top, l-bottom, l-top-away or l-bottom-away.",
        "three sides, 3 sides, three sided, 3 sided, u, u shape, channel": "can mean c or c-away.",
        "vertical": "can mean line or two-vertical.",
    },
    "weld_type": {
        "groove, groove weld, butt, butt weld, bevel": "can mean cjp or pjp.",
        "flare, flare weld, flare groove": "can mean flare-bevel or flare-v.",
    },
}

_MEANINGS = {squeeze(word): meanings for words, meanings in _TYPES.items() for word in words.split(", ")}
_ASKED = {
    (column, squeeze(word)): question
    for column, questions in _QUESTIONS.items()
    for words, question in questions.items()
    for word in words.split(", ")
}


def meanings(text: str) -> tuple[Meaning, ...]:
    """Of a word in the `type` column."""
    return _MEANINGS.get(squeeze(text), ())


def question(column: str, text: str) -> str:
    """What to ask about a word that has several meanings in a column; otherwise empty."""
    asked = _ASKED.get((column, squeeze(text)))
    return f"{asked} Type the one that you mean." if asked else ""
