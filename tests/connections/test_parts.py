"""The attached part's limit states, and the rules on filler and laps, against calculations by hand."""

import math

import pytest

from tests.checking import check_all, check_one

PLATE = {"type": "plate", "length": 10, "thickness": 0.375, "grade": "A36", "size": 0.25}
STRAP = {"type": "group", "pattern": "two-horizontal", "length": 4, "width": 6, "joint": "lap", "thickness": 0.5}
STRAP |= {"grade": "A572-50", "part_depth": 6, "size": 0.25}
BRACE = {"type": "member", "section": "2L4x4x3/8", "grade": "A36", "support_thickness": 0.5, "support_grade": "A36"}


def buckling(k_length, t=0.375, fy=36):
    fe = math.pi**2 * 29000 / (k_length * math.sqrt(12) / t) ** 2
    return 0.9 * (0.658 ** (fy / fe) * fy if fy / fe <= 2.25 else 0.877 * fe)


@pytest.mark.parametrize(
    ("cells", "k_length"),
    [({"detail": "corner-gusset"}, 10), ({"detail": "chevron-gusset"}, 15), ({}, 24), ({"k_factor": 0.65}, 13)],
)
def test_a_plate_buckles_with_its_details_k_and_that_sets_the_interaction(cells, k_length):
    result = check_one({**PLATE, "axial": -10, "unbraced_length": 20, **cells})
    assert result["plate-buckling.strength"] == pytest.approx(3.75 * buckling(k_length))
    assert result["plate-interaction.ratio"] == pytest.approx(result["plate-buckling.ratio"] ** 2)


def test_the_thickness_in_a_cure_is_the_least_that_passes():
    row = {**PLATE, "axial": -60, "shear": 20, "unbraced_length": 20, "size": 0.5}
    assert 5.625 * buckling(24, 0.5625) < 60 < 6.25 * buckling(24, 0.625)
    assert "The plate must be 5/8 in thick." in check_one(row)["cure"]
    thinner, enough = check_all([{**row, "thickness": t} for t in (0.5625, 0.625)])
    assert (thinner["status"], enough["status"]) == ("fail", "pass")


def test_a_slender_plate_in_flexure_and_a_gusset_without_it():
    row = {**PLATE, "moment": 50, "unbraced_length": 30}
    assert check_one(row)["plate-flexure.strength"] == pytest.approx(0.9 * 1.9 * 29000 * 6.25 / (300 / 0.375**2))
    assert check_one({**row, "detail": "corner-gusset"})["plate-flexure.strength"] is None
    assert "plate-flexure" in check_one({**row, "unbraced_length": None}).unchecked


def test_a_bracket_edge_is_named_under_axial_load():
    row = {**PLATE, "detail": "bracket", "projection": 8, "shear": 10, "ecc": 5}
    assert check_one(row)["plate-flexure.ratio"] is None
    assert "bracket-edge" in check_one({**row, "axial": 2}).unchecked


def test_short_side_welds_rupture_a_strap_by_shear_lag():
    result = check_one({**STRAP, "vx": 20})
    assert result["part-axial.strength"] == pytest.approx(0.75 * 65 * 3 * 48 / (48 + 36))
    assert "plate-buckling" in result.unchecked
    pair = check_one({**STRAP, "vx": 20, "sides": 2, "unbraced_length": 10})
    assert pair["plate-buckling.strength"] == pytest.approx(6 * buckling(12, 0.5, 50))


@pytest.mark.parametrize(("x", "arm"), [(10, 6), (-3, 3)])
def test_a_lapped_part_is_bent_from_the_welds_end_nearest_the_load(x, arm):
    result = check_one({**STRAP, "load": 5, "load_x": x})
    assert (result["part-flexure.demand"], result["part-shear.strength"]) == pytest.approx((5 * arm, 90))


def test_a_tee_is_checked_along_its_weld_and_names_its_support():
    result = check_one({**STRAP, "pattern": "line", "width": None, "joint": "tee", "sides": 2, "load": 5, "ex": 4})
    assert (result["part-flexure.demand"], result["part-shear.strength"]) == pytest.approx((20, 90))
    assert "support" in result.unchecked


def test_a_lapped_part_under_load_out_of_its_plane_is_named():
    assert {"part", "support"} <= check_one({**STRAP, "load": 5, "mx": 10}).unchecked


def test_buckling_is_named_until_the_gusset_is_checked():
    row = {**BRACE, "length": 8, "axial": -60}
    assert check_one(row).unchecked == {"buckling"}
    result = check_one({**row, "unbraced_length": 10})
    assert result.unchecked == set()
    assert result["gusset-buckling.strength"] == pytest.approx(0.5 * (4 + 16 / math.sqrt(3)) * buckling(12, 0.5))


@pytest.mark.parametrize(("grade", "counted"), [("A36", 80), ("A913-65", 90), ("A514", 110)])
def test_filler_counts_up_to_one_level_over_the_stronger_steel(grade, counted):
    result = check_one({**PLATE, "shear": 10, "electrode": "E110", "support_grade": grade})
    assert result["weld.strength"] == pytest.approx(0.75 * 0.6 * counted * 20 * 0.25 / math.sqrt(2))


def test_strong_filler_on_unknown_steel_is_named():
    assert "matching-filler" in check_one({**PLATE, "grade": None, "shear": 10, "electrode": "E110"}).unchecked


def test_only_a_flat_bar_loses_strength_to_unequal_welds():
    row = {**BRACE, "length": 12, "length2": 2, "axial": 50, "size": 0.25}
    concentric = 0.75 * 0.6 * 70 * 14 * 0.25 / math.sqrt(2)
    assert check_one({**row, "section": "L8x4x1/2"})["weld.strength"] == pytest.approx(concentric)
    as_group = {"type": "group", "lines": "0 0 12 0; 0 8 2 8", "vx": 50, "load_y": 4, "size": 0.25}
    bar = check_one({**row, "section": "PL1/2x8"})["weld.strength"]
    assert bar == pytest.approx(check_one(as_group)["weld.strength"]) and bar < concentric


def test_an_end_weld_alone_names_the_lap():
    assert "min-lap" in check_one({**BRACE, "section": "PL1/2x6", "end_weld": "yes", "axial": 20}).unchecked


def test_a_blank_length_is_the_shortest_that_serves_every_case():
    rows = [{**BRACE, "id": "B", "case": "1", "axial": 60}, {"id": "B", "case": "2", "axial": 150}]
    results = check_all(rows)
    (length,), (size,) = ({result[name] for result in results} for name in ("required_length", "size"))
    assert {result["status"] for result in results} == {"pass"}
    assert results[0]["weld_length"] == 4 * length and size <= 5 / 16
    assert check_one({**BRACE, "axial": 150, "size": 0.3125, "length": length - 0.25})["status"] == "fail"


def test_a_blank_length_with_a_size_is_for_that_size():
    """60 kips on four 3/16 in fillets needs 60 / (4 × 3 × 1.392) = 3.59 in."""
    result = check_one({**BRACE, "axial": 60, "size": 0.1875})
    assert result["required_length"] == 3.75
