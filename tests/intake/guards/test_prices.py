"""A bid is never short in silence."""

import re
from pathlib import Path

import pytest

from tests.intake.lists import notices, refusal, rows
from weldwright.job import run_job
from weldwright.options import Options


def priced(text):
    return run_job(text.encode(), "bid.csv", Options())


def with_column(header, cell, more=("", "")):
    return f"id,type,size,length,{header}{more[0]}\nW1,seam,1/4,24,{cell}{more[1]}\nW2,seam,1/4,24,\n"


@pytest.mark.parametrize(
    ("header", "cell", "column", "value"),
    [
        ("No. Req'd", "40", "qty", "40"),
        ("Qty per assy", "2", "qty", "2"),
        ("Both Sides", "Y", "sides", "2"),
        ("Field Weld", "X", "location", "field"),
        ("Pos", "overhead", "position", "overhead"),
        ("Remarks", "NS/FS", "sides", "2"),
        ("Note", "field weld typ.", "location", "field"),
        ("Remarks", "CJP", "weld_type", "pjp"),
    ],
)
def test_what_would_raise_the_price_is_told_unless_its_own_column_is_filled(header, cell, column, value):
    told = notices(with_column(header, cell))
    assert re.search(rf"{re.escape(header)}' was NOT read, so these were priced as [a-z ]+: row 2\. .*'{column}'", told)
    first, second = rows(with_column(header, cell))
    assert "priced as" in first["notes"] and not second.get("notes")
    assert "priced as" not in notices(with_column(header, cell, (f",{column}", f",{value}")))


@pytest.mark.parametrize(
    ("header", "cell"),
    [
        ("No. Req'd", "1"),
        ("Field Weld", "N"),
        ("Pos", "101"),
        ("Note", "at the overhead door"),
        ("Note", "field bolted"),
        ("No", "7"),
    ],
)
def test_what_agrees_with_a_blank_is_not(header, cell):
    assert "priced as" not in notices(with_column(header, cell))


def test_a_repeated_mark_is_told():
    same = priced("id,type,size,length,qty\nW1,seam,1/4,24,40\nW1,seam,1/4,24,40\n").summary
    assert same["takeoff"]["total"]["weld_length"] == 40 * 24
    assert "Not counted again, since an earlier row has the same id: row 3." in " ".join(same["notices"])
    other = priced("id,type,size,length\nW2,seam,1/4,24\nW2,seam,5/16,36\n").summary
    assert "The rows in error of 'W2' add nothing" in " ".join(other["takeoff"]["notes"])


def test_a_weld_that_cannot_be_priced_is_named_with_its_cause():
    job = priced("id,type,weld_type,size,length,plugs\nW1,seam,,1/4,24,\nP1,seam,plug,13/16,,6\nC1,seam,cjp,,10,\n")
    takeoff = job.summary["takeoff"]
    assert "short by 2 connections that could not be priced: 'P1' and 'C1'." in " ".join(takeoff["notes"])
    said = ["NOT priced" in notes and "thickness" in notes for notes in job.collation.results["notes"].to_pylist()]
    assert said == [False, True, True]
    assert takeoff["testing"]["ut_welds"] == 1


def test_an_estimators_own_words():
    assert rows("id,type,size,length,qty\nW1,seam,1/4,24,12 ea\n")[0]["qty"] == 12
    assert "is a seam" in rows("id,type,size,length\nW1,Fillet,1/4,24\n")[0]["error"]
    assert "is a seam" in refusal("Mark,Weld Type,Size,Length\nW1,Fillet,1/4,24\n")


def test_the_manuals_list_is_priced_whole():
    manual = (Path(__file__).parents[3] / "docs" / "takeoff.md").read_text(encoding="utf-8")
    summary = priced(re.search(r"```csv\n(.*?)```", manual, re.DOTALL)[1]).summary
    assert (summary["rows"]["pass"], summary["takeoff"]["unpriced"], summary["notices"]) == (5, 0, [])
    # Twenty 2 in segments fit in 20 ft, and a plug counts its diameter.
    by_hand = 40 * 2 * 24 + 6 * 2 * 20 * 2 + 16 * 7.5 + 8 * 12 + 5 * 6 * 13 / 16
    assert summary["takeoff"]["total"]["weld_length"] == pytest.approx(by_hand)
