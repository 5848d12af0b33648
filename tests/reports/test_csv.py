import codecs
import io
import math
import random

import pyarrow as pa
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.collation.made_up import checks_table, job, random_rows, row, rows_table
from tests.reports.reading import FORMULAS, csv_rows, written
from weldwright.reports import csv_files, lines


def result(**values):
    return csv_rows(written("results.csv", job([row("A", **values)])))[0]


@pytest.mark.parametrize(
    ("name", "header"),
    [
        (
            "results.csv",
            "row,id,case,type,status,ratio,governing,size,required_size,weld_ratio,method,c,ic_x,ic_y,u,unchecked,notes,error,cure,elastic_size,required_length,weld_type,load_ratio,sized_by,checked_elsewhere,to_clear,standard_detail,Dwg\r\n",
        ),
        ("connections.csv", "id,type,status,ratio,governing,case,size,qty,assembly,weld_length,weld_mass,hours,cost,"),
        ("takeoff.csv", "sequence,location,process,size,connections,weld_length,passes,weld_mass,hours,cost,status,"),
        ("checks.csv", "row,id,case,check,demand,strength,unit,ratio,clause\r\n"),
    ],
)
def test_headers_mark_and_line_ends(name, header):
    data = written(name, job([row("A", {"Dwg": "S-1"})]))
    assert data.startswith(codecs.BOM_UTF8 + header.encode())
    assert data.endswith(b"\r\n")
    assert data.count(b"\n") == data.count(b"\r\n")


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (8.000000000000002, "8"),
        (0.1 + 0.2, "0.3"),
        (2 / 3, "0.666667"),
        (-0.000123456789, "-0.000123457"),
        (1234567.891, "1234567.89"),
        (-3e-17, "0"),
        (None, ""),
        (math.nan, ""),
        (math.inf, ""),
    ],
)
def test_numbers_have_six_figures_and_no_noise(value, text):
    assert result(ic_x=value)["ic_x"] == text


@pytest.mark.parametrize(
    ("status", "ratio", "text"),
    [
        ("fail", 1 + 1e-8, "1.00001"),
        ("pass", 1 + 1e-12, "1"),
        ("fail", math.inf, "999999"),
        ("fail", 1e12, "999999"),
        ("pass", 0.9999999, "1"),
    ],
)
def test_a_failing_ratio_prints_above_one_and_a_passing_one_does_not(status, ratio, text):
    checks = [checks_table([{"order": 0, "ratio": ratio}])]
    checked = job([row("A", status=status, ratio=ratio, weld_ratio=ratio)], checks=checks)
    for name in ("results.csv", "connections.csv", "checks.csv"):
        assert csv_rows(written(name, checked))[0]["ratio"] == text
    assert csv_rows(written("results.csv", checked))[0]["weld_ratio"] == text


@pytest.mark.parametrize("text", FORMULAS)
def test_text_never_becomes_a_formula(text):
    checks = [checks_table([{"order": 0, "id": text, "case": text}])]
    checked = job([row(text, {text: text}, case=text, sequence=text), row("B", sequence=text)], checks=checks)
    safe = "'" + text
    for name, columns in {
        "results.csv": ("id", "case", safe),
        "connections.csv": ("id", "sequence", safe),
        "takeoff.csv": ("sequence",),
        "checks.csv": ("id", "case"),
    }.items():
        first = csv_rows(written(name, checked))[0]
        assert [first[column] for column in columns] == [safe] * len(columns)


@pytest.mark.parametrize(
    "text", ["-5", "+3.2", "-1,250.5", "-.5", "+1e-3", "-12%", "-", "--", "007", "a=b", "NA", " x "]
)
def test_what_is_no_threat_comes_back_as_typed(text):
    assert result(own={"mine": text})["mine"] == text


@settings(derandomize=True, max_examples=60, deadline=None)
@given(st.text(st.sampled_from(',;|"\r\n\t\\ aé=✓𝄞')))
def test_any_text_reads_back(text):
    assert result(own={"x" + text: "x" + text})["x" + text] == "x" + text


def test_files_do_not_depend_on_chunks_or_batches(monkeypatch):
    rng = random.Random(4)
    rows = random_rows(rng, 300)
    listed = rows_table(rows).to_pylist()
    checks = [
        {"order": each["order"], "row": each["row"], "id": each["id"], "check": name, "ratio": rng.random()}
        for each in listed
        for name in ("weld", "min-size", "base-metal")[: rng.randrange(4)]
    ]
    names = ("results.csv", "connections.csv", "takeoff.csv", "checks.csv", "results.json", "takeoff.kss")
    whole = {name: written(name, job(rows, checks=[checks_table(checks)])) for name in names}
    assert [(int(each["row"]), each["check"]) for each in csv_rows(whole["checks.csv"])] == [
        (each["row"], each["check"]) for each in checks
    ]

    monkeypatch.setattr(lines, "_BATCH_CELLS", 200)
    monkeypatch.setattr(csv_files, "_IN_MEMORY_BYTES", 100)
    chunk_of = {each["id"]: rng.randrange(6) for each in listed}
    arrival = rng.sample(range(7), 7)
    parts = [
        pa.Table.from_pylist([each for each in listed if chunk_of[each["id"]] == n], rows_table(rows).schema)
        for n in arrival
    ]
    chunked = job(
        pa.concat_tables(parts),
        checks=[checks_table([each for each in checks if chunk_of[each["id"]] == n]) for n in arrival],
    )
    assert {name: written(name, chunked) for name in names} == whole


@pytest.mark.parametrize("filled", ["", "a", "b", "c", "d", "ad", "bc", "abcd"])
def test_blank_columns_keep_their_places(filled):
    out = io.BytesIO()
    table = pa.table({name: pa.array([name if name in filled else None] * 2, pa.string()) for name in "abcd"})
    csv_files.write_csv(table, out, header=False, bom=False)
    assert out.getvalue().decode() == (",".join(name * (name in filled) for name in "abcd") + "\r\n") * 2
