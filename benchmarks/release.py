"""This checkout against release 0.1.0, on the same lists: python -m benchmarks.release

It needs the repository's history. The two take turns, since a shared machine's speed drifts within seconds.
"""

import os
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from statistics import median
from unittest.mock import patch

from benchmarks import lists
from benchmarks.command import measure
from benchmarks.reporting import report

ROOT = Path(__file__).resolve().parent.parent
RELEASE = "b110e2d"
_ONE_ROW = """
import sys, time
from weldwright_gateway.app import create_app
from weldwright_jobs.database import Database, folder_url
from weldwright_jobs.migrations import migrate
from weldwright_jobs.settings import Settings
from pathlib import Path
url = folder_url(Path(sys.argv[1]))
migrate(Database(url))
api = create_app(Settings(database_url=url)).test_client()
rows = [
    {"type": "group", "pattern": "c", "width": 5, "load": 30, "ex": 8},
    {"type": "plate", "detail": "shear-tab", "shear": 40, "ecc": 3, "support": "W14x90"},
    {"type": "member", "section": "2L4x4x3/8", "axial": 120, "support_thickness": 0.5},
]
common = {"id": "A", "length": 10, "thickness": 0.375, "grade": "A36", "support_grade": "A992"}
for _ in sys.stdin:
    start = time.process_time()
    assert all(api.post("/v1/check", json=[common | row]).json["results"][0]["ratio"] for row in rows)
    print((time.process_time() - start) / len(rows), flush=True)
"""


@contextmanager
def as_released(folder: Path) -> Iterator[None]:
    """Processes that are started inside run the release, which is unpacked in `folder`."""
    if not (folder / "shared").exists():
        archive = subprocess.check_output(["git", "archive", RELEASE], cwd=ROOT)
        subprocess.run(["tar", "-x", "-C", folder], input=archive, check=True)
    parts = ("shared", "services", "gateway", "workers")
    with patch.dict(os.environ, PYTHONPATH=os.pathsep.join(str(folder / part) for part in parts)):
        yield


@contextmanager
def gateway() -> Iterator[Callable[[], float]]:
    """Gives a function that times `/v1/check` in a process of its own."""
    with tempfile.TemporaryDirectory() as data:
        command = [sys.executable, "-c", _ONE_ROW, data]
        with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as process:

            def seconds() -> float:
                print(file=process.stdin, flush=True)
                return float(process.stdout.readline())

            seconds()
            yield seconds


def compare(title: str, most: float, turns: int, then: Callable[[], float], now: Callable[[], float]) -> None:
    """The median of the ratios of each turn."""
    pairs = [(now(), then()) for _ in range(turns)]
    ratio = median(ours / theirs for ours, theirs in pairs)
    found = f"{ratio:.2f} ({', '.join(f'{median(times):.3g} s' for times in zip(*pairs, strict=True))})"
    report(f"{title}, CPU against 0.1.0", found, f"at most {most:.3g}", ratio <= most)


def compare_here(folder: Path, title: str, most: float, turns: int, seconds: Callable[[], float]) -> None:
    """Of a measure that starts its own processes."""

    def then() -> float:
        with as_released(folder):
            return seconds()

    then()
    compare(title, most, turns, then, seconds)


def main() -> None:
    with tempfile.TemporaryDirectory() as name, ExitStack() as stack:
        folder = Path(name)
        mixed, example, out = folder / "mixed.csv", folder / "examples" / "building.csv", folder / "out"
        mixed.write_bytes(lists.mixed(100_000))
        for title, most, turns, arguments in (
            ("--help", 1, 41, ["--help"]),
            ("check, that release's example", 1, 11, ["check", example, "--out", out]),
            ("check, 100,000 mixed rows", 1.25, 5, ["check", mixed, "--out", out]),
        ):
            compare_here(folder, title, most, turns, lambda words=arguments: measure(*words, repeats=1).cpu)
        with as_released(folder):
            then = stack.enter_context(gateway())
        compare("/v1/check of one row", 1, 61, then, stack.enter_context(gateway()))


if __name__ == "__main__":
    main()
