import math

import pytest
from scipy.optimize import brentq

from tests.checking import check_all, check_one

#: Available strength per inch of two 1/4 in E70 fillets loaded along their axis, LRFD.
R = 2 * 0.75 * 0.6 * 70 * 0.25 / math.sqrt(2)
PLATE = {"type": "plate", "length": 20, "size": 0.25, "thickness": 0.5, "grade": "A36"}
#: W12x30: d = 12.3, tw = 0.26, tf = 0.44, k = 0.74.
ON_BEAM = {**PLATE, "support": "W12x30", "support_grade": "A992"}
KAPPA = math.pi / 4 - 1 / 3


def crippling(lb, at_end=False):
    term = 4 * lb / 12.3 - 0.2 if at_end and lb / 12.3 > 0.2 else 3 * lb / 12.3
    return (
        0.75
        * (0.4 if at_end else 0.8)
        * 0.26**2
        * (1 + term * (0.26 / 0.44) ** 1.5)
        * (29000 * 50 * 0.44 / 0.26) ** 0.5
    )


def test_the_plates_own_limit_states():
    result = check_one({**PLATE, "shear": -100, "axial": 120, "moment": -300, "ecc": 2})
    assert result["plate-shear-yield.strength"] == pytest.approx(0.6 * 36 * 10)
    assert result["plate-shear-rupture.strength"] == pytest.approx(0.75 * 0.6 * 58 * 10)
    assert result["plate-tension-yield.strength"] == pytest.approx(0.9 * 36 * 10)
    # Eq. F11-3, with Lb d / t² = 160.
    flexure = 0.9 * (1.52 - 0.274 * 160 * 36 / 29000) * 36 * 0.5 * 20**2 / 6
    assert result["plate-flexure.strength"] == pytest.approx(flexure)
    assert result["plate-interaction.ratio"] == pytest.approx(500 / flexure + (120 / 324) ** 2 + (100 / 216) ** 4)
    assert result.unchecked == {"boundary-moment", "support", "web-shear", "web-yielding", "weld-ductility"}


def test_steel_with_little_reserve_tears_before_it_yields():
    result = check_one({**PLATE, "grade": None, "fy": 100, "fu": 110, "axial": 100})
    assert result["plate-tension-rupture.strength"] == pytest.approx(0.75 * 110 * 10)


@pytest.mark.parametrize("loads", [{"shear": 250}, {"shear": 170, "axial": 200, "moment": 900}])
def test_a_thin_plate_still_gets_its_weld_and_the_thickness_that_cures_it(loads):
    row = {**PLATE, "size": None, **loads}
    result = check_one(row)
    assert (result["status"], result["cure"]) == ("fail", "The plate must be 5/8 in thick.")
    assert result["weld_ratio"] <= 1
    assert "plate must be 5/8 in thick" in result["notes"]
    assert [r["status"] for r in check_all([{**row, "thickness": t} for t in (9 / 16, 5 / 8)])] == ["fail", "pass"]


@pytest.mark.parametrize(
    ("end_distance", "spread", "at_end"), [(None, 5, False), (12.4, 5, False), (12.3, 2.5, False), (6, 2.5, True)]
)
def test_the_web_near_the_supports_end(end_distance, spread, at_end):
    result = check_one({**ON_BEAM, "length": 10, "axial": -30, "moment": 50, "end_distance": end_distance})
    assert (result["web-yielding.demand"], result["web-crippling.demand"], result["web-shear.demand"]) == (50, 50, 25)
    assert result["web-yielding.strength"] == pytest.approx(50 * 0.26 * (spread * 0.74 + 10))
    assert result["web-crippling.strength"] == pytest.approx(crippling(10, at_end))
    assert result["web-shear.strength"] == pytest.approx(0.6 * 50 * 12.3 * 0.26)
    assert ("far from" in result["notes"]) == (end_distance is None)


def test_a_rectangular_block_is_lowered_until_the_web_does_not_cripple():
    sigma_t = R * (0.6 + 0.9 * math.sqrt(1 - (142 / 32 / R) ** 2))

    def y(stress):
        return (math.pi / 4 * sigma_t * 32 + 50) / (math.pi / 4 * sigma_t + stress)

    stress = brentq(lambda s: s * y(s) - crippling(y(s)), 1, 13)
    moment = sigma_t * KAPPA * (32 - y(stress)) ** 2 + stress * y(stress) ** 2 / 2 + 50 * (16 - y(stress))
    result = check_one({**ON_BEAM, "length": 32, "shear": 142, "axial": -50, "ecc": 6.15, "bearing": "rectangular"})
    assert result["boundary-moment.strength"] == pytest.approx(moment, rel=1e-6)
    assert "12 in" in result["notes"]


def test_a_boundary_wholly_in_bearing_is_a_trapezoid():
    result = check_one({**ON_BEAM, "axial": -140, "moment": 100})
    assert result["boundary-moment.strength"] == pytest.approx((13 - 140 / 20) * 20**2 / 6)


def test_a_stout_web_takes_the_block():
    result = check_one({**ON_BEAM, "support": "W14x211", "shear": 50, "ecc": 6, "detail": "bracket"})
    assert (result["boundary-moment.ratio"], result["unchecked"]) == (None, None)


def test_sizing_goes_on_to_the_weld_that_cures_the_boundary_moment():
    row = {**ON_BEAM, "size": None, "thickness": 1, "length": 16, "shear": 20, "axial": 40, "moment": 1000}
    sizes = [n / 16 for n in range(3, 17)]
    tried = check_all([{**row, "size": size} for size in sizes])
    first = next(r for r in tried if r["weld_ratio"] <= 1 and (r["boundary-moment.ratio"] or 0) <= 1)
    assert check_one(row)["size"] == first["size"] > first["required_size"] + 2 / 16


def test_model_4_gives_way_to_ic_when_its_neutral_axis_leaves_the_plate():
    row = {**PLATE, "axial": 150, "moment": 20}
    elliptical, ic = check_all([{**row, "method": "elliptical"}, {**row, "method": "ic"}])
    assert (elliptical["method"], elliptical["weld_ratio"]) == ("ic", ic["weld_ratio"])
    assert "neutral axis leaves the plate" in elliptical["notes"]


@pytest.mark.parametrize(("method", "modulus"), [("elastic", 1 / 6), ("plastic", 1 / 4), ("elliptical", KAPPA / 2)])
@pytest.mark.parametrize(("directional", "increase"), [("aisc", 1.5), ("none", 1)])
def test_a_moment_alone(method, modulus, directional, increase):
    result = check_one({**PLATE, "moment": 500, "method": method, "directional": directional})
    assert (result["weld.demand"], result["weld.unit"]) == (500, "kip-in")
    assert result["weld.strength"] == pytest.approx(increase * R * modulus * 20**2)


def test_a_lone_fillet_in_tension_takes_no_increase():
    pulled, pushed = check_all([{**PLATE, "sides": 1, "axial": force} for force in (50, -50)])
    assert (pulled["weld.strength"], pushed["weld.strength"]) == pytest.approx((R / 2 * 20, 1.5 * R / 2 * 20))
    assert "one-sided" in pulled["notes"]


NARROW, WIDE = {"spread_width": 4, "spread_length": 6}, {"spread_width": 6, "spread_length": 14}


@pytest.mark.parametrize(
    ("cells", "applied", "reason"),
    [
        ({"detail": "shear-tab", "ductility": "yes"}, False, "develops the plate"),
        ({"detail": "corner-gusset", "develop": "tension"}, False, "develops the plate"),
        ({"detail": "corner-gusset", "develop": "elastic-moment"}, True, "frame distorts"),
        ({"detail": "corner-gusset", "develop": "shear", "sides": 1}, True, "frame distorts"),
        ({"detail": "chevron-gusset", "axial": 0}, True, "frame distorts"),
        ({"detail": "corner-gusset", "ductility": "no"}, False, "rules it out"),
        ({"detail": "hanger", "axial": 0}, False, "shear alone"),
        ({"detail": "bracket"}, True, "carries axial load"),
        ({"detail": "bracket", "axial": 0, "ecc": 5}, False, "no axial load"),
        ({"detail": "end-plate"}, False, "flexible"),
        ({"detail": "end-plate", "ductility": "yes"}, True, "asks for it"),
        ({"detail": "hanger"}, True, "not given"),
        ({"detail": "brace", **NARROW}, True, "does not cover"),
        ({"detail": "brace", **WIDE}, False, "covers the whole weld"),
        ({"detail": "hanger", "ductility": "whitmore", **NARROW}, False, "only the weld within"),
        ({}, False, "no detail"),
    ],
)
def test_the_ductility_factor_and_its_reason(cells, applied, reason):
    result = check_one({**PLATE, "shear": 30, "axial": 40, **cells})
    assert (result["weld-ductility.ratio"] is not None) == applied
    assert reason in result["notes"]
    assert ("weld-ductility" in result.unchecked) == (not cells)


def test_a_narrow_spread_limits_the_plate_the_web_and_on_request_the_weld():
    row, width = {**ON_BEAM, "detail": "hanger", "axial": 60, **NARROW}, 4 + 12 * math.tan(math.radians(30))
    whole, within = check_all([row, {**row, "ductility": "whitmore"}])
    assert whole["plate-tension-yield.strength"] == pytest.approx(0.9 * 36 * 0.5 * width)
    assert whole["web-yielding.strength"] == pytest.approx(50 * 0.26 * (5 * 0.74 + width))
    assert (whole["weld.strength"], within["weld.strength"]) == pytest.approx((1.5 * R * 20, 1.5 * R * width))


@pytest.mark.parametrize(
    ("change", "leg"),
    [
        ({"grade": "A572-65"}, 0.6 * 65 * 0.5 / (4 * R)),
        ({"electrode": "E60"}, 0.6 * 36 * 0.5 / (4 * R * 60 / 70)),
        ({"sides": 1}, 0.9 * 36 * 0.5 / (2 * R)),
    ],
)
def test_an_unusual_shear_tab_takes_the_general_rule(change, leg):
    assert check_one({**PLATE, "detail": "shear-tab", "shear": 10, **change})["weld-develop.demand"] == pytest.approx(
        leg
    )


def test_a_weld_not_shown_to_develop_its_plate_is_not_excused_the_ductility_factor():
    result = check_one({**PLATE, "grade": None, "detail": "scbf-gusset", "shear": 30, "axial": 40})
    assert {"weld-develop", "weld-ductility"} <= result.unchecked


@pytest.mark.parametrize(
    ("change", "column"),
    [
        ({"length": None}, "length"),
        ({"method": "lue"}, "method"),
        ({"end_distance": 9}, "end_distance"),
        ({"directional": "marsh"}, "directional"),
        ({"detail": "hanger", "ductility": "whitmore"}, "ductility"),
        ({"detail": "corner-gusset", "ductility": "whitmore", **NARROW}, "ductility"),
    ],
)
def test_a_row_that_cannot_be_checked_names_its_column(change, column):
    assert f"column '{column}'" in check_one({**PLATE, "shear": 30, "ecc": 3, **change})["error"]


def test_more_shear_never_lifts_the_boundary_moment_from_a_weld_that_still_passes():
    row = {
        **ON_BEAM,
        "length": 16,
        "axial": -92,
        "moment": 89,
        "thickness": 0.75,
        "support": "W16x26",
        "end_distance": 8,
    }
    beyond = check_one({**row, "shear": 1.002 * R * 16})
    assert beyond["weld_ratio"] < 1 < beyond["boundary-moment.ratio"]


def test_a_slender_web_is_also_held_to_g2_1_b():
    # W16x26: d = 15.7, tw = 0.25, h / tw = 56.8, which is over 2.24 √(E / Fy) = 53.9 and under 1.1 √(5.34 E / Fy).
    slender, stocky = check_all([{**ON_BEAM, "support": name, "moment": 500} for name in ("W16x26", "W12x30")])
    assert slender["web-shear-buckling.strength"] == pytest.approx(0.9 * 0.6 * 50 * 15.7 * 0.25)
    assert stocky["web-shear-buckling.ratio"] is None
