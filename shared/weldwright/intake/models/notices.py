"""What the user is told of a model as a whole."""

import math

from weldwright.catalog import UnknownName, find_grade
from weldwright.dimensions import Dimension
from weldwright.errors import InputError
from weldwright.intake.models.mapping import ModelMapping
from weldwright.intake.models.records import Model
from weldwright.intake.models.sides import MISSING, Account, Side
from weldwright.units import MM_PER_INCH, format_quantity
from weldwright.wording import counted, listing, quote

_EXPORT = (
    "In Tekla Structures, export to IFC again with Welds checked among the object types, and with property sets on."
)
_MAPPING = "a model mapping (--model-map)"


def refuse_if_empty(model: Model, sides: list[Side], account: Account) -> None:
    """A takeoff of nothing would look like a price."""
    if not sides:
        if aside := _set_aside(account, "si"):
            raise InputError(f"The model has no welds that can be priced. {aside}")
        off = ": its header says that they were left out of the export" * model.welds_are_off
        raise InputError(f"The model has no welds{off}. {_EXPORT}")
    for fact, values in (("type", (side.kind for side in sides)), ("length", (side.length for side in sides))):
        if all(value == MISSING for value in values):
            found = _unmapped(sides)
            cure = f"Their other properties are {found}. Name the right ones in {_MAPPING}." if found else _EXPORT
            raise InputError(f"The model has welds, but no property that is known to give their {fact}. {cure}")


def model_notices(model: Model, mapping: ModelMapping, sides: list[Side], account: Account, units: str) -> list[str]:
    """The first says what was read."""
    welds = {id(side.weld): side.weld for side in sides}.values()
    parts = {part.key: part for weld in welds for part in (weld.main, weld.attached) if part.key}.values()
    notices = [
        f"The model has {counted(len(welds), 'weld')} to price, with {counted(len(sides), 'side')}. It has no loads, "
        "so NO strength is checked: a pass means only that a weld meets the rules of size and length.",
        _set_aside(account, units),
    ]
    if account.joined:
        notices.append(
            f"{_slivers(account.joined, units)} had no row or verdict, and went into the length of another weld "
            "between the same parts."
        )
    lacking = [f"{fact} {_some(values)}" for fact, values in sorted(account.lacking.items())]
    if lacking:
        notices.append(f"These values are not known: {'; '.join(lacking)}. Say what they mean in {_MAPPING}.")
    if incomplete := [side for side in sides if MISSING in (side.kind, side.length) or _lacks_size(side)]:
        found = _unmapped(incomplete)
        notices.append(
            f"The model gives no type, size or length for {counted(len(incomplete), 'side')}, left unpriced."
            + (f" If {found} give them, name those in {_MAPPING}." if found else "")
        )
    if unplaced := sum(not side.location for side in sides):
        notices.append(f"The model does not say shop or field for {counted(unplaced, 'side')}, priced as shop welds.")
    if loose := sum(not weld.main.key for weld in welds):
        notices.append(f"The model names no parts for {counted(loose, 'weld')}, so no minimum size is known there.")
    if profiles := {part.profile or "(unnamed)": None for part in parts if not part.section}:
        notices.append(f"No thickness could be found for these profiles: {_some(profiles)}.")
    if grades := {grade: None for grade in sorted({part.grade for part in parts}) if grade and not _is_grade(grade)}:
        notices.append(f"These grades are not in the catalog, and were left blank: {_some(grades)}.")
    if account.has_plain_numbers and mapping.plain_unit is None and not math.isclose(model.unit, 1):
        notices.append(
            f"Some sizes or lengths have no unit, and were read in the model's, which is {model.unit:g} mm. If they "
            f"are in another, set plain_numbers in {_MAPPING}."
        )
    if others := sum(side.kind not in ("fillet", MISSING) or bool(side.more) for side in sides):
        notices.append(
            f"Only continuous fillets have been tried in real models, and this has {counted(others, 'weld')} of other "
            "kinds, counting each side. Check a few of them against the drawings."
        )
    return list(filter(None, notices))


def _lacks_size(side: Side) -> bool:
    return side.kind == "fillet" and side.size in (MISSING, 0)


def _is_grade(name: str) -> bool:
    try:
        return bool(find_grade(name))
    except UnknownName:
        return False


def _some(names: dict[str, None], most: int = 12) -> str:
    return listing([quote(name) for name in names], most=most)


def _unmapped(sides: list[Side]) -> str:
    return _some({name: None for side in sides for name in side.weld.unmapped}, 40)


def _slivers(lengths: list[float], units: str) -> str:
    total = format_quantity(sum(lengths) / MM_PER_INCH, Dimension.LENGTH, units)
    return f"{counted(len(lengths), 'sliver')} under 1/4 in ({total} in all)"


def _set_aside(account: Account, units: str) -> str:
    reasons = [
        *(
            f"{counted(count, 'weld')} to {quote(name)}, which is not steel"
            for name, count in account.not_steel.items()
        ),
        account.without_type and f"{counted(account.without_type, 'weld')} with the type none on both sides",
        account.dropped and _slivers(account.dropped, units),
        account.not_welds and f"{counted(account.not_welds, 'fastener')} with neither a weld's name nor its type",
    ]
    listed = "; ".join(str(reason) for reason in reasons if reason)
    return listed and f"Set aside, and not priced: {listed}."
