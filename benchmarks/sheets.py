"""What calculation sheets cost: python -m benchmarks.sheets [CONNECTIONS ...]

The counts are those at which the PDF is measured. It needs Linux, and the repository's history.
"""

import os
import shutil
import sys
import tempfile
from pathlib import Path
from statistics import mean, median

from benchmarks import lists
from benchmarks.command import Cost, measure
from benchmarks.release import compare_here
from benchmarks.reporting import report
from benchmarks.solver import scipy_seconds


def html_against_the_release(folder: Path) -> None:
    """On that release's example, though a sheet now has more limit states and a drawing of the joint."""

    def sheet_seconds() -> float:
        example = (folder / "examples" / "building.csv").read_bytes()
        bare, whole = (check(folder, example, *more).cpu for more in ((), ("--with", "calcs")))
        return (whole - bare) / (folder / "out" / "calcs.html").read_bytes().count(b'class="paper sheet"')

    compare_here(folder, "An HTML sheet", 1 / 3, 5, sheet_seconds)


def check(folder: Path, listed: bytes, *options: str, cores: int = 1) -> Cost:
    source, every = folder / "list.csv", os.sched_getaffinity(0)
    source.write_bytes(listed)
    shutil.rmtree(folder / "out", ignore_errors=True)
    os.sched_setaffinity(0, sorted(every)[:cores])
    try:
        return measure("check", source, "--out", folder / "out", *options, repeats=1)
    finally:
        os.sched_setaffinity(0, every)


def stolen(cores: int) -> float:
    """The mean of the seconds for which a virtual machine's host has kept these cores from it."""
    names = {f"cpu{core}" for core in sorted(os.sched_getaffinity(0))[:cores]}
    lines = (line.split() for line in Path("/proc/stat").read_text().splitlines())
    return mean(int(fields[8]) for fields in lines if fields[0] in names) / os.sysconf("SC_CLK_TCK")


def two_cores_against_one(folder: Path, keyword: str, count: int) -> None:
    """By the clock, and then without the time that was stolen."""
    listed = lists.mixed(count)

    def seconds(cores: int) -> tuple[float, float]:
        before, wall = stolen(cores), check(folder, listed, "--with", keyword, cores=cores).wall
        return wall, wall - (stolen(cores) - before)

    turns = [[one / two for one, two in zip(seconds(1), seconds(2), strict=True)] for _ in range(3)]
    gain, net = map(median, zip(*turns, strict=True))
    found = f"{gain:.2f}; {net:.2f} without stolen time"
    report(f"check --with {keyword}, {count:,}, two cores against one", found, "at least 1.7", gain >= 1.7)


def main(counts: list[int]) -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        html_against_the_release(folder)
        for count in counts:
            solve, cost = scipy_seconds(), check(folder, lists.mixed(count), "--with", "pdf")
            each = (cost.cpu - check(folder, lists.mixed(count)).cpu) / count
            found = f"{each / solve:.0f} solves ({each * 1e3:.0f} ms); {cost.peak_bytes / 1e6:,.0f} MB"
            met = each <= 80 * solve and cost.peak_bytes < 1e9
            report(f"The PDF of {count:,} connections, CPU for each", found, "at most 80; 1,000 MB", met)
        two_cores_against_one(folder, "calcs", 4000)
        two_cores_against_one(folder, "pdf", 2000)


if __name__ == "__main__":
    main([int(count) for count in sys.argv[1:]] or [1000, 10_000])
