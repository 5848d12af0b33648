"""Write docs/gallery.md and its sketches, by checking the rows of gallery.toml."""

import re
import tomllib
from pathlib import Path

from scripts.pictures import IMAGES, picture
from weldwright.intake import read_list
from weldwright.options import Options
from weldwright.reports.sheets.content import Sheet, sheets

DOCS = IMAGES.parent
INTRODUCTION = """# Gallery

<!-- Made by `make docs` from scripts/gallery.toml. -->

Find the connection that is most like yours, and copy its row. Each needs an `id` too. Units are kips and inches, and
the loads are LRFD. Where a row has no `size`, it is chosen. The sketches are those of the calculation sheets."""


def _table(cells: dict[str, str]) -> str:
    lines = [f"`{name}`" for name in cells], ["---"] * len(cells), cells.values()
    return "\n".join(f"| {' | '.join(line)} |" for line in lines)


def _result(sheet: Sheet) -> str:
    facts = {fact.name: fact.text for fact in sheet.facts} | {"Governed by": sheet.entries[0].governing}
    text = f"**{sheet.outcome.text}.** Weld: {facts['Weld']}. Load ratio: {facts['Load ratio']}."
    return " ".join([text, f"Governed by: {facts['Governed by']}.", *(f"{c.lead} {c.text}" for c in sheet.callouts)])


def files() -> dict[str, str]:
    """By their paths within docs/."""
    entries = tomllib.loads(Path(__file__).with_name("gallery.toml").read_text(encoding="utf-8"))["entry"]
    made, parts, options = {}, [INTRODUCTION], Options()
    for entry in entries:
        cells = dict(cell.split(": ") for cell in re.split(r"; |\n", entry["row"]))
        (sheet,) = sheets(read_list([{"id": "A1", **cells}], options).table, options, is_full=False)
        panels = sheet.illustration.panels[:2] if sheet.illustration else ()
        path = f"images/gallery/{re.sub(r'[^a-z]+', '-', entry['title'].lower())}.svg"
        made[path] = picture(panel.drawing for panel in panels if panel.drawing)
        sketch = f"![{entry['title']}]({path})"
        parts += [f"## {entry['title']}", entry["text"], sketch, _table(cells), _result(sheet)]
    return {"gallery.md": "\n\n".join(parts) + "\n", **made}


if __name__ == "__main__":
    for path, text in files().items():
        (DOCS / path).write_text(text, encoding="utf-8", newline="\n")
