"""Cells that name something: one of a column's choices, a shape, a grade or an electrode."""

import re
from functools import cache

from weldwright import catalog
from weldwright.engine.registry import COLUMNS, TYPE
from weldwright.intake.values.notation import Unreadable
from weldwright.intake.values.numbers import check_not_spreadsheet_error
from weldwright.intake.values.trade_words import question
from weldwright.schema.columns import Column, Kind
from weldwright.schema.tables import NAMES
from weldwright.wording import listing, quote, slips, squeeze

_LONGEST = 80
_TICKS = {"✓": "yes", "✔": "yes", "☑": "yes", "☐": "no", "1.0": "1", "0.0": "0"}


class Unknown(ValueError):
    """Unlike `Unreadable`, its text gives the value itself."""


@cache
def _spellings(name: str) -> dict[str, str]:
    column = COLUMNS[name]
    spellings = {**column.synonyms, **{choice: choice for choice in column.choices}}
    return {squeeze(spelling): choice for spelling, choice in spellings.items()}


def find_choice(text: str, column: Column) -> str | None:
    return _spellings(column.name).get(squeeze(_TICKS.get(text, text)))


def read_name(text: str, column: Column, units: str) -> str:
    """The choice, or the catalog's name."""
    check_not_spreadsheet_error(text)
    if column.kind is Kind.NAMES:
        return _names(text, column)
    if len(text) > _LONGEST:
        raise Unreadable(f"is too long to be a {column.name}.")
    if column.kind is not Kind.CHOICE:
        return _catalog_name(text, column.kind, units)
    if choice := find_choice(text, column):
        return choice
    if asked := question(column.name, text):
        raise Unreadable(asked)
    guess = _guess(text, column)
    own = "" if guess or column is TYPE else " If the column is your own, rename it."
    raise Unreadable(f"is not a known {column.name}.{guess} Use {listing(column.choices, 'or')}.{own}")


def _guess(text: str, column: Column) -> str:
    """Only a slip of the pen is worth a guess: a word that is merely like a choice often means another."""
    key = squeeze(text)
    near = {
        quote(choice): None
        for spelling, choice in _spellings(column.name).items()
        if min(len(key), len(spelling)) > 3 and slips(key, spelling, 1)
    }
    return f" Did you mean {listing(list(near), 'or')}?" if near else ""


def _names(text: str, column: Column) -> str:
    names = []
    for part in filter(squeeze, re.split(r"[;,+&/\n]|\band\b", text)):
        # Spaces may stand for the hyphens in one name, or between several names.
        found = (
            [find_choice(part, column)] if find_choice(part, column) else [find_choice(w, column) for w in part.split()]
        )
        if not all(found):
            guess = _guess(part, column)
            cure = "Use part or support; or clear this cell, run again, and copy a name from 'unchecked'."
            raise Unknown(f"{quote(part)} is not a name that {column.name} takes.{guess} {cure}")
        names += found
    return NAMES.join(dict.fromkeys(filter(None, names)))


def _catalog_name(text: str, kind: Kind, units: str) -> str:
    try:
        if kind is Kind.SHAPE:
            return catalog.find_shape(text, units).name
        return catalog.find_grade(text).name if kind is Kind.GRADE else catalog.find_electrode(text).name
    except catalog.UnknownName as problem:
        raise Unknown(str(problem)) from None
