import pytest

from weldwright.job import run_job
from weldwright.options import Options

TAB = {"type": "plate", "length": 9, "shear": 20, "thickness": "3/8", "grade": "A36"}
BRACE = {"type": "member", "section": "2L4x4x3/8", "axial": 120, "grade": "A36", "size": "1/4"}


def scheduled(*rows, **options):
    return {row["id"]: row for row in run_job(list(rows), "list", Options(**options)).collation.schedule.to_pylist()}


def test_the_schedule_gives_what_a_detailer_needs():
    welds = scheduled(
        {"id": "T1", **TAB, "qty": 40, "location": "field", "electrode": "E80"},
        {"id": "G1", "type": "group", "pattern": "c", "length": 10, "width": 5, "load": 9, "size": "5/16"},
        {"id": "T1", "shear": 25},
        {"id": "S1", "type": "seam", "length": 120, "size": "1/4 3-12"},
        {"id": "E1", "type": "end", "section": "W12x65", "welded": "flanges", "weld_type": "cjp", "moment": 900},
        {"id": "P1", **TAB, "thickness": 1, "weld_type": "pjp", "size": "3/8", "sides": 1, "process": "smaw"},
    )
    names = ("weld_type", "size", "length", "sides", "electrode", "location", "total_length", "qty")
    # Table J2.4 asks 3/16 in of a 3/8 in part.
    assert [welds["T1"][name] for name in names] == ["fillet", 3 / 16, 9, 2, "E80", "field", 18, 40]
    assert [welds["G1"][name] for name in names] == ["fillet", 5 / 16, 10, 1, "E70", "shop", 20, 1]
    assert {id: (weld["weld"], weld["layout"]) for id, weld in welds.items()} == {
        "T1": ("3/16 in fillet", "thickness 3/8 in"),
        "G1": ("5/16 in fillet", "pattern c; width 5 in; 3 welds in all"),
        "S1": ("1/4 in fillet", "segment 3 in; pitch 12 in; 10 welds in all"),
        "E1": ("CJP bevel", "section W12x65; welded flanges"),
        # Table J2.1: S - 1/8 in
        "P1": ("3/8 in PJP bevel (groove 1/2 in deep for SMAW, flat)", "thickness 1 in"),
    }


def test_a_chosen_length_is_scheduled():
    brace = scheduled({"id": "B1", **BRACE})["B1"]
    assert brace["length"] >= 120 / (4 * 1.392 * 4)
    assert (brace["sides"], brace["total_length"]) == (2, 4 * brace["length"])


def test_a_connection_with_a_case_in_error_has_no_weld():
    tab = scheduled({"id": "T1", **TAB}, {"id": "T1", "shear": "lots"})["T1"]
    assert (tab["status"], tab["size"], tab["weld"]) == ("error", None, None)


def test_the_schedule_is_in_the_job_s_units():
    row = {"id": "G1", "type": "group", "pattern": "custom", "lines": "0 0 0 250", "load": 9, "size": 8}
    weld = scheduled(row, units="si")["G1"]
    assert (weld["weld"], weld["layout"]) == ("8 mm fillet", "pattern custom; lines (0 0 0 250) mm")
    assert weld["total_length"] == pytest.approx(250)
