"""Everyday connections at the edges of the models, which must fail or say what was left out."""

import math

import pytest

from tests.checking import check_one

A992 = {"grade": "A992", "support_grade": "A992"}
PLATE = {"type": "plate", "length": 12, "thickness": 0.5, "grade": "A572-50", "support_grade": "A992"}
TUBES = {"type": "end", "grade": "A500C", "support_grade": "A500C", "checked_elsewhere": "support"}
ON_A_PLATE = {"type": "end", **A992, "support_thickness": 1, "checked_elsewhere": "support"}
STRUT = {"type": "group", "pattern": "two-vertical", "length": 8, "width": 6, "joint": "lap", "vy": -45, **A992}
STRUT |= {"thickness": 0.375, "part_depth": 6, "support_thickness": 0.5}
TAB = {**PLATE, "detail": "shear-tab", "thickness": 0.375, "support": "W14x90", "support_face": "flange"}
LAP = {"type": "seam", "joint": "lap", "length": 60, "thickness": 0.5, "support_thickness": 0.5, "size": 3 / 16, **A992}
ON_A_FLANGE = {**STRUT, "length": 12, "part_depth": 12, "support": "W8x31", "support_face": "flange", "vy": -9}
ON_A_FLANGE |= {"unbraced_length": 6}
SPLICE = {"type": "seam", "joint": "butt", "weld_type": "cjp", "length": 14, "axial": 100, "thickness": 1, **A992}
WALL = {**PLATE, "support": "HSS8x8x3/16", "support_grade": "A500C", "support_face": "wall"}


@pytest.mark.parametrize(
    ("row", "cure", "name"),
    [
        ({**PLATE, "shear": 50, "support": "W12x26", "support_face": "flange-across"}, {"length": 6}, "weld"),
        ({**WALL, "shear": 20, "support": "HSS6x6x3/8", "support_face": "wall-across"}, {"length": 5}, "weld"),
        ({**ON_A_PLATE, "section": "W8x31", "shear": 9, "support": "W8x10"}, {"support": "W14x90"}, "weld"),
        # A W8x31's flange is 8 in wide, and its welds may run along it either way.
        ({**ON_A_FLANGE, "width": 14}, {"width": 8}, "weld"),
        ({**ON_A_FLANGE, "width": 14, "pattern": "c"}, {"length": 8}, "weld"),
        (SPLICE, {"support_thickness": 1.25}, "support"),
        ({**SPLICE, "weld_type": "pjp", "support_thickness": 1}, {"groove": "double-bevel"}, "weld"),
        ({**TUBES, "section": "HSS8x8x3/8", "axial": 20, "support": "HSS6x6x3/8"}, {"support": "HSS10x10x5/8"}, "weld"),
        (
            {**TUBES, "section": "HSS4x4x1/4", "axial": 20, "support": "HSS8x8x1/2", "branch_angle": 20},
            {"branch_angle": 30},
            "weld",
        ),
        ({**TAB, "shear": 30, "ecc": 3, "root_opening": 3 / 16}, {"root_opening": 1 / 16}, "weld"),
        ({**LAP, "shear": 240}, {"shear": 130}, "weld"),
        ({**TAB, "length": 24, "shear": 60, "ecc": 12}, {"shear": 30}, "part"),
        (STRUT, {"unbraced_length": 2}, "plate-buckling"),
        ({**WALL, "length": 20, "thickness": 0.75, "detail": "corner-gusset", "shear": 200}, {"shear": 190}, "support"),
        ({**WALL, "shear": 20}, {"support": "HSS8x8x1/4"}, "wall-slenderness"),
        (
            {"type": "end", "section": "W12x26", "welded": "web", "axial": 30, "support": "W12x40", **A992}
            | {"support_face": "flange-across"},
            {"support_face": "flange"},
            "support",
        ),
        (
            {"type": "member", "section": "PL1x8", "length": 22, "axial": 200, "support": "W8x10", **A992}
            | {"support_face": "flange"},
            {"support": "W14x90"},
            "support",
        ),
    ],
)
def test_what_the_model_leaves_out_is_named_until_it_no_longer_matters(row, cure, name):
    assert name in check_one(row).unchecked
    cured = check_one({**row, **cure})
    assert (cured["status"], cured["unchecked"]) == ("pass", None)


def test_a_strut_buckles_whichever_way_it_is_drawn():
    upright = check_one({**STRUT, "unbraced_length": 36})
    level = check_one({**STRUT, "unbraced_length": 36, "pattern": "two-horizontal", "vy": None, "vx": -45})
    euler = math.pi**2 * 29000 / (1.2 * 36 * math.sqrt(12) / 0.375) ** 2
    for result in (upright, level):
        assert result["plate-buckling.ratio"] == pytest.approx(45 / (0.9 * 0.877 * euler * 2.25))


def test_a_post_loads_a_transfer_beams_web_as_one_force():
    """W30x90: d = 29.5, tw = 0.47, tf = 0.61 and k = 1.26. The W6x25 is 6.38 in deep."""
    row = {"type": "end", "section": "W6x25", "axial": -300, "support": "W30x90", "support_face": "flange", **A992}
    result = check_one(row)
    crippling = 0.6 * 0.47**2 * (1 + 3 * 6.38 / 29.5 * (0.47 / 0.61) ** 1.5) * math.sqrt(29000 * 50 * 0.61 / 0.47)
    assert result["web-crippling.ratio"] == pytest.approx(300 / crippling)
    assert result["web-yielding.ratio"] == pytest.approx(300 / (50 * 0.47 * (5 * 1.26 + 6.38)))


def test_a_tab_that_may_buckle_is_also_a_beam_column():
    result = check_one({**TAB, "shear": 37, "ecc": 9, "axial": -46, "unbraced_length": 9})
    expected = result["plate-buckling.ratio"] + 8 / 9 * result["plate-flexure.ratio"]
    assert result["plate-interaction.ratio"] < 1 < result["plate-stability.ratio"] == pytest.approx(expected)
    assert "plate-stability.ratio" not in check_one({**TAB, "shear": 37, "ecc": 2, "axial": -46, "unbraced_length": 2})


def test_a_tees_stem_may_be_in_compression():
    """WT6x20: Sx = 2.95."""
    result = check_one({**ON_A_PLATE, "section": "WT6x20", "weld_type": "cjp", "moment": 190})
    assert result["part-flexure.strength"] == pytest.approx(0.9 * 50 * 2.95)


@pytest.mark.parametrize(
    ("section", "b", "d", "t", "critical"),
    [
        ("HSS16x4x3/16", 4, 16, 0.174, 0.458 * math.pi**2 * 29000 / (16 / 0.174 - 3) ** 2),
        ("HSS16x4x1/4", 4, 16, 0.233, 30 * 2.45 * math.sqrt(580) / (16 / 0.233 - 3)),
        ("HSS16x4x3/8", 4, 16, 0.349, 30),
    ],
)
def test_a_slender_wall_buckles_in_torsion(section, b, d, t, critical):
    constant = 2 * (b - t) * (d - t) * t - 4.5 * (4 - math.pi) * t**3
    result = check_one({**ON_A_PLATE, "section": section, "grade": "A500C", "torsion": 100})
    assert result["part-torsion.strength"] == pytest.approx(0.9 * critical * constant)


def test_a_branchs_weld_takes_the_chords_worse_face():
    row = {**TUBES, "section": "HSS6x6x1/4", "support": "HSS8x6x1/2", "axial": 150, "branch_angle": 45, "size": 0.25}
    blank, wide, narrow = (check_one({**row, "support_width": width})["weld_ratio"] for width in (None, 8, 6))
    assert wide < narrow == blank


@pytest.mark.parametrize(("other", "thinner"), [(1.25, 1), (0.75, 0.75)])
def test_a_butt_splice_is_as_strong_as_its_thinner_plate(other, thinner):
    found = check_one({**SPLICE, "support_thickness": other})
    assert found["part-axial.strength"] == pytest.approx(0.9 * 50 * 14 * thinner)
    assert (found["status"], found.unchecked) == ("pass", set())


@pytest.mark.parametrize(
    ("row", "column"),
    [
        ({**SPLICE, "weld_type": None}, "weld_type"),
        ({**STRUT, "joint": "butt"}, "joint"),
        ({"type": "seam", "weld_type": "plug", "size": 0.75, "length": 24, "pitch": 6}, "plugs"),
    ],
)
def test_what_cannot_be_built_or_counted_is_an_error(row, column):
    assert f"column '{column}'" in check_one(row)["error"]


@pytest.mark.parametrize(("length", "is_said"), [(10, False), (20.5, True)])
def test_a_tab_that_is_deeper_than_a_beam_is_taken_to_be_on_a_column(length, is_said):
    found = check_one({**TAB, "length": length, "shear": 30, "ecc": 3, "support": "W12x26", "support_face": "web"})
    assert ("as on a column" in found["notes"]) == is_said
