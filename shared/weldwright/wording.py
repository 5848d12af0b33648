"""Putting a user's text into a message, and finding what was probably meant."""

import difflib
import re
import unicodedata
from collections.abc import Collection, Iterable, Sequence

_LONGEST = 60


def shorten(text: str) -> str:
    text = " ".join(text[: 4 * _LONGEST].split())
    return text if len(text) <= _LONGEST else f"{text[: _LONGEST - 1]}…"


def quote(text: str) -> str:
    return f"'{shorten(text)}'"


def listing(items: Sequence[str], joiner: str = "and", most: int = 12, total: int = 0) -> str:
    """`total` counts them all, where `items` are only the first."""
    more = max(total, len(items)) - len(items[:most])
    shown = [*items[:most], *([f"{more:,} more"] if more else [])]
    return f"{', '.join(shown[:-1])} {joiner} {shown[-1]}" if len(shown) > 1 else "".join(shown)


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}"


def money(value: float, currency: str) -> str:
    amount = f"{value:,.0f}" if abs(value) >= 10 else f"{value:.2f}"
    return f"{amount} {currency}" if currency[-1:].isalpha() else currency + amount


def words(text: str) -> list[str]:
    """Lower-case words, without punctuation. `#` and `%` are words: `Load #` and `Load %` are not the load."""
    text = unicodedata.normalize("NFKC", text[:200]).replace("#", " no ").replace("%", " percent ")
    return re.findall(r"[^\W_]+", text.casefold())


def squeeze(text: str) -> str:
    """What is left of a name when case, spaces and punctuation do not matter."""
    return "".join(words(text))


def nearest(text: str, names: Iterable[str], most: int = 1, likeness: float = 0.6) -> list[str]:
    by_key = {squeeze(name): name for name in names}
    return [by_key[key] for key in difflib.get_close_matches(squeeze(text), by_key, most, likeness)]


def suggestion(text: str, known: Collection[str]) -> str:
    """A sentence that offers the nearest of `known`, or else lists them."""
    if near := nearest(text, known, likeness=0.7):
        return f"Did you mean {near[0]}?"
    return f"Use one of: {', '.join(known)}." if known else "Leave it out."


def slips(typed: str, meant: str, most: int) -> bool:
    """Whether at most so many letters added, dropped, changed or swapped turn one word into the other."""
    if typed == meant:
        return True
    if most == 0 or abs(len(typed) - len(meant)) > most:
        return False
    while typed and meant and typed[0] == meant[0]:
        typed, meant = typed[1:], meant[1:]
    rests = [(typed[1:], meant), (typed, meant[1:]), (typed[1:], meant[1:])]
    if typed[:2] == meant[1::-1]:
        rests.append((typed[2:], meant[2:]))
    return any(slips(*rest, most - 1) for rest in rests)
