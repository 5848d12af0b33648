"""From a list's bytes to its files, through the real reader and checks."""

import hashlib
import subprocess
import sys
from collections import Counter
from dataclasses import replace
from pathlib import Path

import pyarrow as pa
import pytest

from tests.reports.kiss_reader import read_kiss
from tests.reports.reading import csv_rows, written
from weldwright import job as job_module
from weldwright.engine import check_rows, split
from weldwright.errors import InputError
from weldwright.job import run_job
from weldwright.options import Options

EXAMPLES = Path(__file__).parents[1] / "examples"
BUILDING = (EXAMPLES / "building.csv").read_bytes()
LIST = b"""id,type,case,pattern,length,width,sides,size,load,ex,qty,notes
A,group,1,c,10,4,2,1/4,10,3,5,mine
B,group,1,line,oops,,,1/4,10,,2,
A,group,2,,,,,,12,3,,
"""


def test_a_length_is_taken_once_times_sides_and_qty():
    calls = []
    job = run_job(LIST, "list.csv", Options(), progress=lambda *call: calls.append(call))
    first, second = csv_rows(written("connections.csv", job))
    assert (first["status"], float(first["weld_length"]), first["notes"]) == ("pass", (10 + 4 + 4) * 2 * 5, "mine")
    assert (second["status"], second["qty"], second["cost"]) == ("error", "2", "")
    assert (calls[0], calls[-1]) == ((0, 3), (3, 3))
    assert (job.sha256, job.forces_sha256) == (hashlib.sha256(LIST).hexdigest(), None)


def test_faulty_rates_stop_the_job_before_the_work():
    with pytest.raises(InputError, match="labor_rate"):
        run_job(LIST, "list.csv", Options(), rates="labour_rate = 1", progress=pytest.fail)


def test_the_example_profile_fits_the_example_list():
    job = run_job(BUILDING, "building.csv", Options(), profile=(EXAMPLES / "profile.toml").read_text(encoding="utf-8"))
    export, total = csv_rows(written("export.csv", job)), job.summary["takeoff"]["total"]
    assert len(export) == total["connections"]
    assert sum(float(row["Total Ft"] or 0) for row in export) == pytest.approx(
        total["weld_length"] / 12, abs=0.005 * len(export)
    )
    header, details = read_kiss(written("takeoff.kss", job))
    assert header["number"] == "26-114"
    assert {(each["part"], each["drawing"]) for each in details} == {
        (row["Weld Mark"], row["Drawing No"]) for row in export
    }


def test_a_large_jobs_checks_are_kept_packed_and_come_back_the_same(monkeypatch):
    plain = written("checks.csv", run_job(BUILDING, "building.csv", Options()))
    monkeypatch.setattr(job_module, "_UNPACKED_ROWS", 0)
    packed = run_job(BUILDING, "building.csv", Options())
    assert written("checks.csv", packed) == written("checks.csv", packed) == plain


def test_no_file_needs_pandas():
    script = f"""
import io, sys
from pathlib import Path
from weldwright.options import Options
from weldwright.collation.revisions import Comparison, read_connections, read_inputs
from weldwright.reports.files import FILES, write_file
from weldwright.job import run_job
folder = Path({str(EXAMPLES)!r})
job = run_job((folder / "building.csv").read_bytes(), "b", Options(), profile=(folder / "profile.toml").read_text(),
    kiss=(folder / "model.kss").read_bytes())
files = {{name: io.BytesIO() for name in FILES if not name.endswith(".html")}}
for name, out in files.items():
    write_file(name, job, out)
old = read_connections(files["connections.csv"].getvalue())
inputs = read_inputs(files["as-read.csv"].getvalue(), old)
comparison = Comparison(old, job.collation.connections, inputs, inputs.slice(1))
comparison.summary(), comparison.changes()
sys.exit("pandas" in sys.modules)
"""
    subprocess.run([sys.executable, "-c", script], check=True)


def test_real_chunks_of_any_size_in_any_order_give_the_same_files():
    header, *lines = BUILDING.splitlines(keepends=True)
    # Sorted so that each connection's load cases are far apart, its first still first.
    seen, ranked = Counter(), []
    for line in lines:
        mark = line.split(b",")[0]
        seen[mark] += 1
        ranked.append((seen[mark], line))
    job = run_job(header + b"".join(line for _, line in sorted(ranked)), "building.csv", Options())
    chunks = [check_rows(part, job.options) for chunk in job.inputs() for part in split(chunk, 90)][::-1]
    assert len(chunks) > 5
    rows = pa.concat_tables(chunk.rows for chunk in chunks)
    again = replace(job, rows=rows, checks=lambda: (chunk.checks for chunk in chunks))
    for name in ("results.csv", "connections.csv", "takeoff.csv", "checks.csv", "results.json", "results.xlsx"):
        assert written(name, again) == written(name, job), name
