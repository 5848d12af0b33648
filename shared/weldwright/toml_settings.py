"""Reading a TOML file of settings strictly, and reporting all its faults at once."""

import math
import tomllib
from collections.abc import Collection
from typing import Any

from weldwright.errors import InputError
from weldwright.wording import suggestion

MAX_CHARACTERS = 100_000
_MAX_FAULTS = 20


class Settings:
    """One table of a settings file. A getter gives None for a key that is absent or at fault."""

    def __init__(self, values: dict[str, Any], prefix: str, faults: list[str]) -> None:
        self.values, self.prefix, self._faults = values, prefix, faults

    @classmethod
    def parse(cls, text: str, what: str) -> "Settings":
        if len(text) > MAX_CHARACTERS:
            raise InputError(f"The {what} is over {MAX_CHARACTERS:,} characters long. Is it the right file?")
        try:
            return cls(tomllib.loads(text.removeprefix("\ufeff")), "", [])
        except (ValueError, RecursionError) as error:
            raise InputError(
                f"The {what} is not valid TOML: {error}. Write each line as key = value, with text and fractions in "
                'straight quotes ("3/8"), and numbers as 0.25, not .25, with no unit or currency sign.'
            ) from None

    def fault(self, key: str, problem: str) -> None:
        self._faults.append(f"{self.prefix}{key} {problem}")

    def raise_faults(self, what: str) -> None:
        if self._faults:
            more = len(self._faults) - _MAX_FAULTS
            listed = [*self._faults[:_MAX_FAULTS], *([f"And {more} more."] if more > 0 else [])]
            raise InputError(f"The {what} cannot be used. {' '.join(listed)}")

    def misplaced(self, key: str) -> None:
        """To TOML, a key that was added at the foot of the file is one of the last table's."""
        self.fault(key, "belongs at the top of the file, above the first line in square brackets.")

    def allow(self, keys: Collection[str], *, top: Collection[str] = ()) -> None:
        for key in self.values:
            if key in top:
                self.misplaced(key)
            elif key not in keys:
                self.fault(key, f"is not a known key. {suggestion(key, keys)}")

    def _typed(self, key: str, kinds: tuple[type, ...], cure: str) -> Any:
        value = self.values.get(key)
        if value is None or type(value) in kinds:
            return value
        self.fault(key, f"is {value!r:.40}. {cure}")
        return None

    def table(self, key: str) -> "Settings":
        values = self._typed(key, (dict,), f"Write it as a table, under the line [{self.prefix}{key}].")
        return Settings(values or {}, f"{self.prefix}{key}.", self._faults)

    def flag(self, key: str) -> bool | None:
        value: bool | None = self._typed(key, (bool,), "Use true or false, without quotes.")
        return value

    def text(self, key: str, longest: int = 200) -> str | None:
        value: str | None = self._typed(key, (str,), "Write it as text, in quotes.")
        if value is not None and len(value) > longest:
            self.fault(key, f"is {len(value)} characters long. Use at most {longest}.")
            return None
        return value

    def choice(self, key: str, choices: Collection[str]) -> str | None:
        value = self.text(key)
        if value is not None and value.lower() not in choices:
            self.fault(key, f"is {value!r}. {suggestion(value, choices)}")
            return None
        return None if value is None else value.lower()

    def number(self, key: str, low: float, high: float, meaning: str, *, whole: bool = False) -> float | None:
        cure = f"Give {meaning}: a {'whole ' * whole}number from {low:,.10g} to {high:,.10g}."
        value: float | None = self._typed(key, (int, float), cure.replace("number", "number, without quotes,", 1))
        if value is None:
            return None
        if not low <= value <= high or (whole and value != math.floor(value)):
            self.fault(key, f"is {value!r:.40}. {cure}")
            return None
        return float(value)
