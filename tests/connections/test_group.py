import math

import pyarrow as pa
import pytest

from tests.checking import check_all, check_one
from weldwright.connections.group import solution
from weldwright.engine import check_rows
from weldwright.intake import read_list
from weldwright.options import Options

#: Available strength per inch of a 1/4 in E70 fillet loaded along its axis, LRFD.
R = 0.75 * 0.6 * 70 * 0.25 / math.sqrt(2)
C = {"type": "group", "pattern": "c", "length": 10, "width": 5, "size": 0.25}
STEEL = {"thickness": 0.5, "grade": "A36", "support_thickness": 0.4, "support_grade": "A992"}


@pytest.mark.parametrize(
    ("change", "length"),
    [
        ({}, 0.85 * 10 + 1.5 * 10),
        ({"width": 1}, 10 + 2),
        ({"directional": "none"}, 20),
        ({"directional": "iwankiw"}, 0.85 * 10 + math.sqrt(2) * 10),
        ({"pattern": "two-vertical", "angle": 45, "sides": 2}, 40 * (1 + 0.5 * 0.5**0.75)),
    ],
)
def test_concentric_rule(change, length):
    result = check_one({**C, "load": 50, **change})
    assert (result["method"], result["ic_x"]) == ("concentric", None)
    assert result["weld.strength"] == pytest.approx(R * length)


def test_a_circle_in_torsion_compares_moments():
    result = check_one({**C, "pattern": "circle", "width": None, "torsion": -100, "method": "elastic"})
    assert (result["weld.demand"], result["weld.unit"], result["c"]) == (100, "kip-in", None)
    assert result["weld.strength"] == pytest.approx(R * math.pi * 10 * 5)


def test_load_out_of_the_plane_goes_to_the_elastic_method():
    result = check_one({**C, "pattern": "two-vertical", "vy": -20, "vz": 10, "mx": 100})
    assert result["method"] == "elastic"
    assert result["weld_ratio"] == pytest.approx(math.hypot(20 / 20, 10 / 20 + 100 / (2 * 10**2 / 6)) / R)


def test_bending_of_an_angle_shape_takes_the_product_of_inertia():
    # About the centroid (5/6, 10/3): Ix = 166.67, Iy = 31.25, Ixy = -41.67. The top of the long line governs.
    ix, iy, ixy, x, y = 500 / 3, 31.25, -125 / 3, -5 / 6, 20 / 3
    peak = 100 * (iy * y - ixy * x) / (ix * iy - ixy**2)
    assert check_one({**C, "pattern": "l-bottom", "mx": 100})["weld_ratio"] == pytest.approx(peak / R)


@pytest.mark.parametrize(("electrode", "c1"), [("E60", 60 / 70), ("E80", 0.9 * 80 / 70), ("E110", 0.85 * 110 / 70)])
def test_only_the_instantaneous_center_takes_the_manuals_electrode_reduction(electrode, c1):
    def gain(method):
        row = {**C, "load": 30, "ex": 6, "method": method}
        base, other = check_all([row, {**row, "electrode": electrode}])
        assert other["c"] == pytest.approx(base["c"])
        return other["weld.strength"] / base["weld.strength"]

    assert gain("ic") == pytest.approx(c1)
    assert gain("elastic") == pytest.approx(int(electrode[1:]) / 70)


def test_a_table_method_is_reported_but_never_trusted_above_the_direct_answer():
    row = {**C, "pattern": "two-horizontal", "load": 30, "ex": 1, "angle": 89}
    direct, tabled = check_all([{**row, "method": "ic"}, {**row, "method": "next-lower"}])
    assert tabled["c"] > direct["c"]
    assert tabled["weld.strength"] == pytest.approx(direct["weld.strength"])
    assert f"C = {direct['c']:.3f}".rstrip("0") in tabled["notes"]


@pytest.mark.parametrize(
    ("change", "on_part", "on_support", "lapped"),
    [({}, 1, 2, True), ({"joint": "tee"}, 2, 1, False), ({"pattern": "line", "width": None}, 2, 1, False)],
)
def test_the_joint_decides_which_part_has_both_welds(change, on_part, on_support, lapped):
    result = check_one({**C, **STEEL, "load": 60, "ex": 3, "sides": 2, **change})
    sixteenths = 16 * result["required_size"]
    assert result["base-metal.demand"] == pytest.approx(on_part * 3.094 * sixteenths / 58, rel=1e-3)
    assert result["support-metal.demand"] == pytest.approx(on_support * 3.094 * sixteenths / 65, rel=1e-3)
    assert (result["max-size.strength"] == 7 / 16) == lapped


def test_longitudinal_welds_check_the_metal_on_the_actual_load_and_name_the_cure():
    result = check_one({**C, **STEEL, "pattern": "two-vertical", "size": None, "load": 300, "sides": 2})
    assert result["support-metal.demand"] == pytest.approx(300 / (0.75 * 0.6 * 65 * 20))
    assert (result["support-metal.clause"], result["governing"], result["size"]) == ("J4.2(b)", "support-metal", 0.375)
    assert result["cure"] == "The support must be 9/16 in thick."


def test_the_supports_thickness_is_its_web():
    result = check_one({**C, "load": 30, "support": "W12x30", "support_grade": "A992"})
    assert result["support-metal.strength"] == 0.26
    assert result.unchecked == {"base-metal", "max-size", "part"}


def test_a_solver_that_fails_falls_back_to_the_elastic_method_and_says_so(monkeypatch):
    solve = solution.solve_ic
    monkeypatch.setattr(
        solution, "solve_ic", lambda welds, fx, fy, m, **more: solve(welds, fx, fy, m * math.nan, **more)
    )
    row = {**C, "load": 30, "ex": 6}
    failed, elastic = check_all([row, {**row, "method": "elastic"}])
    assert (failed["method"], failed["weld_ratio"]) == ("elastic", elastic["weld_ratio"])
    assert "No instantaneous center was found" in failed["notes"]


def test_loads_of_unknown_sign_take_the_worst_combination():
    row = {**C, "pattern": "l-top", "ex": 2, "ey": 1}
    signs = [(a, b, c) for a in (1, -1) for b in (1, -1) for c in (1, -1)]
    rows = [{**row, "id": f"S{n}", "vx": 10 * a, "vy": 20 * b, "torsion": 90 * c} for n, (a, b, c) in enumerate(signs)]
    ratios = [result["weld_ratio"] for result in check_all(rows)]
    table = read_list(rows, Options()).table.append_column("any_sign", pa.array([True] * 8))
    assert max(ratios) > 1.2 * min(ratios)
    assert check_rows(table, Options()).rows["weld_ratio"].to_pylist() == pytest.approx([max(ratios)] * 8, rel=1e-5)


def test_overlapping_custom_lines_are_pointed_out():
    row = {"type": "group", "size": 0.25, "load": 10}
    overlap, apart = check_all([{**row, "lines": "0 0 0 10; 0 12 0 8"}, {**row, "lines": "0 0 0 10; 0 10 0 12"}])
    assert "overlap" in overlap["notes"]
    assert "overlap" not in apart["notes"]


@pytest.mark.parametrize(
    ("change", "column"),
    [
        ({"pattern": None}, "pattern"),
        ({"width": None}, "width"),
        ({"length": 0}, "length"),
        ({"pattern": "custom"}, "lines"),
        ({"lines": "0 0 0 5"}, "lines"),
        ({"vx": 5}, "load"),
        ({"load": None, "vy": 5, "angle": 30}, "angle"),
        ({"load_x": 3}, "load_x"),
        ({"vz": 4, "method": "ic"}, "method"),
        ({"method": "plastic"}, "method"),
        ({"load": None, "torsion": 40, "method": "lue"}, "method"),
        ({"directional": "eurocode"}, "directional"),
        ({"pattern": "line", "my": 20}, "my"),
        ({"fy": 65, "fu": 50}, "fy"),
    ],
)
def test_a_row_that_cannot_be_checked_names_its_column_and_spares_the_rest(change, column):
    good = {**C, "load": 20, "ex": 4}
    bad, other = check_all([{**good, **change}, good])
    assert (bad["status"], bad["ratio"], other["status"]) == ("error", None, "pass")
    assert f"column '{column}'" in bad["error"]


def test_a_tee_joint_drawn_as_two_lines_still_has_both_welds_on_one_plate():
    row = {**C, **STEEL, "joint": "tee", "load": 100}
    as_two, as_one = check_all(
        [{**row, "pattern": "two-vertical", "width": 0.5}, {**row, "pattern": "line", "sides": 2}]
    )
    assert as_two["base-metal.ratio"] == pytest.approx(as_one["base-metal.ratio"])


@pytest.mark.parametrize("method", ["auto", "elastic"])
def test_long_welds_along_a_concentric_force_are_pointed_out(method):
    assert "end-loaded" in check_one({**C, "width": 30, "vx": 100, "method": method})["notes"]
