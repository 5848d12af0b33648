"""No row of a force file is lost in silence. The tables are invented, in the programs' layouts."""

import io
import random

import openpyxl
import pytest
import xlsxwriter

from tests.intake.lists import as_csv, cells, notices, refusal, rows, with_numbers, workbook
from weldwright.engine import check_rows
from weldwright.errors import InputError
from weldwright.intake import read_list
from weldwright.intake.forces.plain import write_sheet
from weldwright.options import Options

LIST = "id,type,frame,end\nA,plate,1,i\n"
BOTH = LIST + "B,plate,2,i\n"
STAAD = "Beam,L/C,Node,Fx kip,Fy kip,Fz kip,Mx kip-ft,My kip-ft,Mz kip-ft\n"
GRAVITY = "1,101,1,-10,40,0,0,0,0\n,,2,10,40,0,0,0,0\n2,101,2,5,9,0,0,0,0\n,,3,-5,9,0,0,0,0\n"
SEISMIC = "1,201,1,0,160,0,0,0,0\n,,2,0,160,0,0,0,0\n"
SAP = "Frame,Station,OutputCase,CaseType,P,V2,V3,T,M2,M3\nText,ft,Text,Text,Kip,Kip,Kip,Kip-ft,Kip-ft,Kip-ft\n"
DESIGN = "Story,Beam,UniqueName,Combo,Station,P,V2,V3,T,M2,M3\n,,,,ft,kip,kip,kip,kip-ft,kip-ft,kip-ft\n"
PLAIN = "frame,case,end,axial (kip),shear (kip),moment (kip-ft)\n"


def sap(frame, case, shear, kind="Combination"):
    return "".join(f"{frame},{station},{case},{kind},10,{shear},0,0,0,0\n" for station in (0, 20))


def design(frame, case, shear):
    return "".join(f"L2,B{frame},{frame},{case},{station},10,{shear},0,0,0,0\n" for station in (0.5, 19.5))


def book(**sheets):
    return workbook(**{name: with_numbers(cells(text)) for name, text in sheets.items()})


def shears(found):
    return [(row["case"], row["shear"]) for row in found]


def test_a_frame_that_lacks_cases_is_an_error_that_names_them():
    table = SAP + sap(1, "U1", 30) + sap(1, "U2", 60) + sap(1, "U3", 160) + sap(2, "U1", 30)
    *whole, short = rows(BOTH, table)
    assert shears(whole) == [("U1", 30), ("U2", 60), ("U3", 160)]
    assert "no row at end i for 'U2' and 'U3'" in short["error"]
    assert shears(rows(BOTH, table, cases=("U1",))) == [("U1", 30)] * 2


@pytest.mark.parametrize(
    ("table", "cause"),
    [
        (book(One=STAAD + GRAVITY, Two=SEISMIC), "row 1 on sheet 'Two' have no header"),
        (book(One=STAAD + GRAVITY, Two=SEISMIC.splitlines()[0]), "on sheet 'Two' have no header"),
        (book(One=STAAD + GRAVITY, Two=STAAD.replace("Mx", "Other") + SEISMIC), "on sheet 'Two' lacks Mx"),
        (book(One=STAAD + GRAVITY, Two=STAAD + SEISMIC.splitlines()[1]), "no frame or no case"),
        (SEISMIC + STAAD + GRAVITY, "from row 1 have no header"),
        ("Beam End Forces (Global)\n" + STAAD + GRAVITY, "global forces"),
        (STAAD.replace("F", "Global F").replace("M", "Global M") + GRAVITY, "global forces"),
        ("," + STAAD + "Max Fy,1,101,1,-228,1,0,0,0,0\nMin Fy,1,101,2,-228,-1,0,0,0,0", "Copy the All tab"),
        (PLAIN.replace("moment", "momnet") + "1,U1,i,1,2,3", "lacks"),
    ],
    ids=range(9),
)
def test_forces_that_cannot_be_used_stop_the_job(table, cause):
    assert cause in refusal(LIST, table)


@pytest.mark.parametrize(
    "table",
    [
        book(One=STAAD + GRAVITY, Two="LC,Member Label,Sec,Axial[k],y Shear[k],z-z Moment[k-ft]\nU9,1,5,10,160,0"),
        book(One=STAAD + GRAVITY, Two="a,b,c,d,e,f,g,h,i\n" + SEISMIC.replace(",,2,", ",,7,")),
        book(One=STAAD + GRAVITY, Two="," * 10 + SEISMIC.splitlines()[0]),
        STAAD + GRAVITY + "," * 10 + SEISMIC.splitlines()[0],
    ],
    ids=["another program", "other words", "no header and askew", "askew below"],
)
def test_forces_that_are_not_used_put_the_frames_they_name_in_doubt(table):
    named, other = rows(BOTH, table)
    assert (named["unchecked"], other.get("unchecked")) == ("forces that were not used", None)
    assert "NOT used" in notices(BOTH, table)


PIERS = (
    "Story,Pier,Output Case,Location,P,V2,V3,T,M2,M3\n,,,,kip,kip,kip,kip-ft,kip-ft,kip-ft\nL2,P1,U7,Top,1,2,3,4,5,6\n"
)


@pytest.mark.parametrize(
    "other",
    [
        "TABLE:  Pier Forces\n" + PIERS,
        PIERS,
        "Node,L/C,Fx kip,Fy kip,Fz kip,Mx kip-ft,My kip-ft,Mz kip-ft\n1,U7,1,2,3,4,5,6\n",
        "TABLE:  Element Joint Forces - Frames\nFrame,Joint,OutputCase,F1,F2,F3,M1,M2,M3\n1,1,U1,1,2,3,4,5,6\n",
        "Frame,Area,Weight\n1,14.7,50\n",
    ],
    ids=range(5),
)
def test_a_table_of_another_kind_is_named_and_changes_nothing(other):
    table = SAP + sap(1, "U1", 40)
    for file, where in ((table + "\n" + other, "row "), (book(One=table, Two=other), "on sheet 'Two'")):
        (row,) = rows(LIST, file)
        assert (row["shear"], row.get("unchecked"), row.get("error")) == (40, None, None)
        assert where in notices(LIST, file).partition("not member forces")[2]


def test_tables_side_by_side_are_both_read():
    left, right = (cells(SAP + sap(1, case, shear)) for case, shear in (("U1", 40), ("U2", 160)))
    table = as_csv([*one, "", *other] for one, other in zip(left, right, strict=True))
    assert shears(rows(LIST, table)) == [("U1", 40), ("U2", 160)]


@pytest.mark.parametrize(
    ("beside", "unchecked"),
    [
        ("1,0,U2,Combination,10,160,0,0,0,0", "forces that were not used"),
        ("10,160,0,0", "forces that were not used"),
        ("0.5,2", None),
    ],
    ids=["a whole row", "forces alone", "scratch work"],
)
def test_numbers_with_no_header_beside_a_tables_own_rows(beside, unchecked):
    first, rest = (sap(1, "U1", 40) + sap(2, "U1", 30)).split("\n", 1)
    table = f"{SAP}{first},,{beside}\n{rest}"
    named, other = rows(BOTH, table)
    assert (named["shear"], named.get("unchecked"), other.get("unchecked")) == (40, unchecked, None)
    assert ("beside the member forces" in notices(BOTH, table)) == bool(unchecked)


@pytest.mark.parametrize(("case", "unchecked"), [(101, None), (201, "forces that were not used")])
def test_a_summary_tab_matters_only_if_it_has_more(case, unchecked):
    file = book(All=STAAD + GRAVITY, Summary=f",{STAAD}Min Fy,2,{case},3,5,-9,0,0,0,0")
    (row,) = rows(LIST, file)
    assert (row["axial"], row.get("unchecked")) == (10, unchecked)
    assert "Summary tab" in notices(LIST, file)


def test_design_forces_add_the_combinations_that_element_forces_lack():
    more = DESIGN + design(1, "U1", 41) + design(1, "DStlS1", 160)
    assert shears(rows(LIST, book(E=SAP + sap(1, "U1", 40), D=more))) == [("U1", 40), ("DStlS1", 160)]
    assert shears(rows(LIST, book(E=SAP + sap(1, "D", 9, "LinStatic"), D=more))) == [("U1", 41), ("DStlS1", 160)]


def test_a_frame_owes_the_design_combinations_of_its_own_table():
    steel, composite = design(1, "DStlS1", 1), design(2, "DCmpS1", 2)
    assert "'DCmpS1'" in rows(LIST, DESIGN + steel + composite)[0]["error"]
    assert rows(LIST, book(S=DESIGN + steel, C=DESIGN + composite))[0]["unchecked"] == "other design combinations"


def test_a_frame_whose_first_stations_are_gone():
    assert rows(LIST, SAP + sap(1, "U1", 5).replace(",0,U1", ",10,U1"))[0]["unchecked"] == "any other station"


def test_internal_forces_under_staads_headers_are_not_guessed_at():
    assert "do not balance" in rows(LIST, STAAD + "1,101,1,-228,1,0,0,0,0\n,,2,-228,-1,0,0,0,0")[0]["error"]


def test_a_rafter_is_trusted_only_among_members_that_prove_the_signs():
    rafter = "1,101,1,4,10,0,0,0,0\n,,2,4,10,0,0,0,0\n"
    posts = "".join(f"{beam},101,5,50,0,0,0,0,0\n,,6,-49,0,0,0,0,0\n" for beam in (2, 3))
    assert [rows(LIST, STAAD + rafter + more)[0].get("unchecked") for more in (posts, "")] == [
        None,
        "the forces' signs",
    ]


@pytest.mark.parametrize(
    ("pair", "is_sound"),
    [
        # A cantilever 10 ft long with 5 kip at its tip; the same with its nodes swapped; a brace in global axes.
        ("1,101,1,20,5,0,0,0,50\n,,2,-20,-5,0,0,0,0", True),
        ("1,101,2,-20,-5,0,0,0,0\n,,1,20,5,0,0,0,50", False),
        ("1,101,1,-160,-160,0,0,0,0\n,,2,160,160,0,0,0,0", False),
    ],
)
def test_end_moments_must_balance_the_shears(pair, is_sound):
    assert ("unchecked" not in rows(LIST, STAAD + pair)[0]) == is_sound


def test_staads_kg_is_a_force():
    (row,) = rows(
        LIST, STAAD.replace("kip-ft", "kg-m").replace("kip", "kg") + "1,1,1,-5000,18000,0,0,0,0\n,,2,5000,18000,0,0,0,0"
    )
    assert (row["axial"], row["shear"]) == pytest.approx((5 / 0.45359237, 18 / 0.45359237))


SAF = """\
Result on,Member,Member Rib,Result for,Load case,Load combination,Section at [ft],Index,N [kip],Vy [kip],Vz [kip],Mx [kipft],My [kipft],Mz [kipft]
On beam,1,,Load combination,,CO1,10,2,-3,0,-7,0,-5,0
On beam,1,,Load combination,,CO1,0,1,12,2,8,0,4,0
On beam,1,,Load case,LC1,,0,1,1,0,1,0,1,0
On beam,1,,Load case,LC1,,10,2,1,0,1,0,1,0
"""  # noqa: E501


def test_saf():
    (row,) = rows(LIST, SAF)
    assert [row[name] for name in ("case", "axial", "shear", "moment")] == ["CO1", 12, 8, 48]
    assert row["unchecked"] == "minor shear Vy = 2 kip"
    assert shears(rows(LIST, SAF, cases=("LC1",))) == [("LC1", 1)]


def test_a_saf_member_that_repeats_is_an_envelope():
    again = "On beam,1,,Load combination,,CO1,0,3,-20,0,3,0,1,0\nOn beam,1,,Load combination,,CO1,10,4,0,0,0,0,0,0"
    assert [(row["axial"], row["shear"]) for row in rows(LIST, SAF + again)] == [(12, 8), (-20, 8)]
    assert "other extreme" in rows(LIST, SAF + again.splitlines()[1])[0]["unchecked"]


def test_the_plain_table():
    table = PLAIN + ",,,-,-,-\n1,U1,i,10,,2\n1,U1,j,-4,6,\n1,U2,,7,8,\n"
    found = rows("id,type,frame\nA,plate,1", table)
    assert [(row["axial"], row["shear"], row["moment"]) for row in found] == [
        (10, 0, 24),
        (7, 8, 0),
        (-4, 6, 0),
        (7, 8, 0),
    ]
    assert "no column for shear_minor, torsion or moment_minor" in notices(LIST, table)
    assert "not a number" in rows(LIST, table + "1,U3,,#REF!,,")[0]["error"]
    assert "Use i or j" in rows(LIST, table + "1,U2,top,1,1,1")[0]["error"]


def own_workbook(listed, *forces):
    out = io.BytesIO()
    with xlsxwriter.Workbook(out) as made:
        sheet = made.add_worksheet("Connections")
        for place, row in enumerate(cells(listed)):
            sheet.write_row(place, 0, row)
        write_sheet(made, "us")
    filled = openpyxl.load_workbook(out)
    for row in forces:
        filled["Forces"].append(row)
    filled.save(saved := io.BytesIO())
    return saved.getvalue()


def test_the_lists_own_sheet_of_forces():
    filled = own_workbook(LIST, ["1", "U1", "i", 10, 20, 30])
    for forces in (None, filled):
        (row,) = rows(filled, forces)
        assert (row["axial"], row["shear"], row["moment"], row.get("unchecked")) == (10, 20, 30, None)
    assert "own sheet 'Forces' was used" in notices(filled)
    assert rows(filled, SAP + sap(1, "U2", 5))[0]["unchecked"] == "forces that were not used"
    assert "no force table was given" in rows(own_workbook(LIST))[0]["error"]


def test_an_own_sheet_never_refuses_a_list_or_overrules_its_loads():
    listed = "id,type,frame,shear\nA,plate,1,5\nB,plate,1,"
    typed, taken, _ = rows(own_workbook(listed, ["1", "U1", None, 0, 20]))
    assert (typed["shear"], typed["unchecked"], taken["shear"]) == (5, "column 'frame'", 20)
    typed, wanting = rows(book(List=listed, Forces="Bay,Wind\n1,20"))
    assert (typed["shear"], typed.get("error")) == (5, None)
    assert "'Forces' was NOT used" in wanting["error"]


FRAMES, CASES = (1, 2, 3), ("U1", "U2", "U3")
PLATES = "id,type,frame,end,length,size\n" + "".join(f"{f}{e},plate,{f},{e},12,1/4\n" for f in FRAMES for e in "ij")


def invent(layout, rng):
    """A header, and rows. STAAD's members are in equilibrium, 10 ft long with no load along them."""
    body = []
    for frame in FRAMES:
        for case in CASES:
            p, v, m = (rng.choice((-1, 1)) * rng.randint(2, 60) for _ in range(3))
            body += {
                "sap": [[frame, x, case, "Combination", p, v + 3 * x, 0, 0, 0, m - x] for x in (0, 20)],
                "staad": [[frame, case, frame, p, v, 0, 0, 0, m], [frame, case, 9, -p, -v, 0, 0, 0, 10 * v - m]],
                "plain": [[frame, case, "i", p, v, m], [frame, case, "j", p, 2 * v, 0]],
            }[layout]
    return cells({"sap": SAP, "staad": STAAD, "plain": PLAIN}[layout]), body


def mishandle(header, body, rng):
    """One row of each case is always left: a case that is gone from the whole file leaves no trace."""
    cut, some = rng.randrange(1, len(body)), sorted(rng.sample(range(len(body)), rng.randint(1, 5)))
    kept, moved = [row for at, row in enumerate(body) if at not in some], [body[at] for at in some]
    pair = cut // 2 * 2
    return rng.choice(
        [
            lambda: as_csv(header + kept),
            lambda: as_csv(header + body[: max(cut, 6)]),
            lambda: as_csv(header + rng.sample(body, len(body))),
            lambda: as_csv(header + body[::-1]),
            lambda: as_csv(header + body[:pair] + body[pair : pair + 2][::-1] + body[pair + 2 :]),
            lambda: as_csv(moved + header + kept),
            lambda: as_csv([*header, *kept, *([""] * (1 + cut % 12) + row for row in moved)]),
            lambda: as_csv([*header, *body[:cut], [], *header, *body[cut:]]),
            lambda: as_csv([*header, *kept, *cells(PIERS), *moved]),
            lambda: workbook(One=header + body[:cut], Two=body[cut:]),
            lambda: workbook(One=header + kept, Two=header + moved),
            lambda: workbook(One=header + kept, Two=[row[:-2] + row[-1:] for row in header + moved]),
        ]
    )()


def verdicts(table):
    """By id: the largest ratio, and all that was said."""
    listed = read_list(PLATES.encode(), Options(), forces=table.encode() if isinstance(table, str) else table).table
    found = {}
    for row, checked in zip(listed.to_pylist(), check_rows(listed, Options()).rows.to_pylist(), strict=True):
        ratio, said = found.get(row["id"], (0, set()))
        found[row["id"]] = max(ratio, checked["ratio"] or 0), said | {row["error"], row["unchecked"]}
    return found


@pytest.mark.parametrize("layout", ["sap", "staad", "plain"])
def test_mishandled_rows_never_lower_a_ratio_without_a_word(layout):
    rng, compared = random.Random(14), 0
    header, body = invent(layout, rng)
    whole = verdicts(as_csv(header + body))
    assert all(ratio > 0 and said == {None} for ratio, said in whole.values())
    for _ in range(30):
        table = mishandle(header, body, rng)
        try:
            found = verdicts(table)
        except InputError:
            continue
        compared += 1
        for mark, (ratio, said) in found.items():
            assert ratio >= whole[mark][0] - 1e-9 or said != {None}, (mark, table)
    assert compared > 15
