import hashlib
import re
from base64 import b64encode
from dataclasses import replace
from html import unescape

import pytest

from tests.reports.html.jobs import (
    DETAILED,
    HOSTILE,
    UPLIFTED,
    at_random,
    every_kind,
    page,
    sheet,
    text_of,
    variety,
    write_calcs,
)
from tests.reports.html.printed import quantity, worked_steps
from weldwright import printing
from weldwright.dimensions import Dimension
from weldwright.engine.trace import Trace
from weldwright.engine.working import CheckWorking
from weldwright.job import run_job
from weldwright.mechanics.terms import cos, given
from weldwright.options import Options
from weldwright.project import Project
from weldwright.reports import wording
from weldwright.reports.html import (
    CONTENT_SECURITY_POLICY,
    JobFacts,
    calc_sheet,
    write_summary,
)
from weldwright.reports.sheets import cuts
from weldwright.reports.sheets.making import make_volumes
from weldwright.reports.sheets.steps import sections

OPTIONS = [{}, {"units": "si", "design": "asd", "spec": "360-16"}, {"spec": "360-10"}]


def checked(*rows, **options):
    return run_job("\n".join(rows).encode(), "list.csv", Options(**options))


@pytest.mark.parametrize("options", OPTIONS)
@pytest.mark.parametrize("job", [variety, at_random, every_kind])
def test_every_printed_equation_gives_its_printed_result(job, options):
    html = page(write_calcs, job(**options))
    assert not re.search(r"\b(nan|inf|n/a|None)\b", html.split("<body>")[1])
    steps = list(worked_steps(html))
    assert len(steps) > 400
    for label, equation, result in steps:
        assert abs(equation.value() - result) <= equation.rounding() + 5e-4 * abs(result) + 1e-9, label


@pytest.mark.parametrize("options", OPTIONS)
def test_the_limit_states_are_those_of_checks_csv(options):
    job = variety(**options)
    checks = [row for table in job.checks() for row in table.to_pylist()]
    for mark, case in (("bracket", "surge"), ("bearing", "1"), ("tube", "1")):
        printed = re.findall(
            r'<code>([-\w]+)</code></span>.*?"outcome">.*?</math> = (.*?)&ensp;.*?</math> = (.*?)</span>',
            sheet(job, mark),
            re.S,
        )
        expected = [row for row in checks if (row["id"], row["case"]) == (mark, case)]
        assert sorted(name for name, *_ in printed) == sorted(row["check"] for row in expected)
        for row in expected:
            values = next(map(quantity, values) for name, *values in printed if name == row["check"])
            scale = quantity(f"1 {row['unit'] or ''}".strip())
            assert list(values) == pytest.approx([row["demand"] * scale, row["strength"] * scale], rel=5e-4)


def test_a_sheet_works_calleles_example_2():
    """The paper's σT and its moment strength with bearing, unrounded."""
    text = text_of(sheet(variety(), "bearing"))
    for expected in ("15.88 kip/in", "2,542 kip-in", "y = 23.67 in", "Triangular bearing block", "✕ FAIL"):
        assert expected in text
    assert all(f"Model {number}" in text for number in range(1, 5))


def test_the_title_block_identifies_the_run():
    job = variety(units="si", design="asd", spec="360-16")
    text = text_of(sheet(job, "tab"))
    for expected in ("AISC 360-16, ASD", f"Weldwright {job.version}", job.sha256, "Prepared by", "Checked by"):
        assert expected in text
    assert not re.search(r"\d (in|kip|ksi)\b", text)


def test_a_group_shows_its_inputs_cases_and_drawing():
    html = sheet(variety(), "bracket")
    text = text_of(html)
    for expected in ("size 5/16 in", "electrode E70 (default)", "Drawing S-501", "dead 60 kip", "surge ◄ 70 kip"):
        assert expected in text
    # The centroid of a C 14.5 by 7 is 7² / 28.5 from its back.
    assert "CG at (1.719, 7.25)" in text
    assert {"CG", "IC", "critical", "14.5 in", "7 in", "ex = 7 in", "applied 70 kip"} <= set(
        re.findall(r">([^<]*)</text>", html)
    )
    assert "Assumed" in text and "Outside this calculation" in text


def test_a_member_shows_u_by_each_procedure():
    """WT6x20, 16 in welds: 1 - 1.09/16 = 0.932; over 1 + (8.01/16)²/3, 0.860; times 0.875, 0.815."""
    text = text_of(sheet(variety(), "tee"))
    assert "0.860 0.860 used ► 0.815" in text and "0.932" in text
    assert "x̄ = 1.09 in" in text and "Whitmore 26.49 in" in text


@pytest.mark.parametrize(
    ("mark", "proportions"), [("bracket", [7, 14.5, 7]), ("angles", [9, 5]), ("channel", [10, 10, 8])]
)
def test_welds_are_drawn_to_scale(mark, proportions):
    ends = re.findall(r'class="weld" d="M(\S+) (\S+)L(\S+) (\S+)"', sheet(variety(), mark))
    lengths = sorted(abs(complex(float(x2) - float(x1), float(y2) - float(y1))) for x1, y1, x2, y2 in ends)
    assert [length / lengths[-1] for length in lengths] == pytest.approx(
        [length / max(proportions) for length in sorted(proportions)], abs=0.002
    )


def test_a_value_is_derived_once_and_then_referred_to():
    html = sheet(variety(), "bearing")
    assert html.count('"label">Nominal strength per length of one fillet') == 1
    assert "7.425 kip/in from 1" in text_of(html)


def test_a_given_that_changes_between_limit_states_is_stated_in_each():
    trace = Trace(0)

    def check(angle):
        force = given("P", 10, Dimension.FORCE, "Force")
        along = (force * cos(given("θ", angle, Dimension.ANGLE, "Angle"))).named("V", Dimension.FORCE, "Shear")
        return CheckWorking(
            "weld", "Weld", "J2.4", *map(trace.value, (along, force)), Dimension.FORCE, 0.5, True, False
        )

    worked = sections(dict(enumerate(map(check, (30, 60, 30)))))
    assert [[value.value for value, _ in part.working.legend] for part in worked] == [[10, 30], [60], [30]]


def test_errors_and_unchecked_limit_states_are_at_the_head_of_the_sheet():
    def head(mark):
        return text_of(sheet(variety(), mark)).split("Inputs, as read")[0]

    assert "Nothing was checked" in head("wrong") and "Did you mean A36?" in head("wrong")
    assert "! ERROR" in head("partly") and "#REF!" in head("partly") and "PASS" not in head("partly")
    assert "Strength not checked" in head("takeoff") and "PASS" not in text_of(sheet(variety(), "takeoff"))
    assert "would clear each: Buckling under compression (unbraced_length)" in head("round")


def test_the_cure_is_that_of_the_worst_case():
    job = checked("id,type,case,length,size,shear", "A,plate,light,10,1/8,70", "A,,heavy,,,130")
    # Two 10 in fillets carry 27.8 kips for each sixteenth.
    text = text_of(sheet(job, "A"))
    assert "To pass: The weld needs 5/16 in" in text and "needs 3/16 in" not in text


def test_forces_from_a_table_say_where_they_came_from():
    forces = b"TABLE: Element Forces - Frames\nFrame,Station,OutputCase,CaseType,P,V2,V3,T,M2,M3\n"
    forces += b"Text,in,Text,Text,Kip,Kip,Kip,Kip-in,Kip-in,Kip-in\n"
    forces += b"7,0,COMB1,Combination,5,40,0,0,0,0\n7,120,COMB1,Combination,5,-30,0,0,0,0\n"
    job = run_job(b"id,type,length,frame,end\nA,plate,10,7,i", "list.csv", Options(), forces=forces)
    html = sheet(job, "A")
    assert re.search(r'class="origin".*\b7\b', html) and hashlib.sha256(forces).hexdigest() in html


@pytest.mark.parametrize("writer", [write_calcs, write_summary])
def test_a_page_has_no_script_and_its_policy_admits_its_own_style(writer):
    html = page(writer, variety())
    assert HOSTILE in text_of(html)
    assert not re.search(r"<script|<img|<link|<b>bold| style=|https?:|url\(", html)
    (style,) = re.findall(r"<style>(.*?)</style>", html, re.S)
    assert b64encode(hashlib.sha256(style.encode()).digest()).decode() in CONTENT_SECURITY_POLICY


def test_one_sheet_needs_only_the_jobs_facts_and_its_chunk():
    job = variety()
    facts = JobFacts(**{name: getattr(job, name) for name in JobFacts.__annotations__})
    (chunk,) = job.inputs()
    assert calc_sheet(facts, chunk, HOSTILE) == sheet(job, HOSTILE)
    assert calc_sheet(facts, chunk, "absent") is None


def _marks(html):
    return [unescape(mark) for mark in re.findall(r"<h1><bdi>(.*?)</bdi>", html)[1:]]


def test_the_index_and_the_sheets_follow_the_list(monkeypatch):
    monkeypatch.setitem(cuts.CHUNK, "calcs.html", 4)
    job = checked(
        "id,type,case,length,shear,Note",
        "B,plate,1,10,5,b",
        ",plate,1,10,5,x",
        "A,plate,1,10,5,a",
        "B,,2,,6,",
        "C,hinge,,,,c",
    )
    html = page(write_calcs, job)
    assert _marks(html) == ["B", "–", "A", "C"] == re.findall(r'href="#sheet-\d">(.*?)<', html)
    assert re.findall(r"Note</dt><dd>(\w)", html) == ["b", "x", "a", "c"]


def test_a_large_job_comes_in_volumes_that_leave_nothing_out(monkeypatch):
    monkeypatch.setattr(cuts, "VOLUME", 2)
    job = checked("id,type,length,size,shear", *(f"{mark},plate,10,1/4,5" for mark in "ABCDE"))
    made = {name: html.decode() for name, html in make_volumes("calcs.html", job)}
    expected = {"calcs.html": ["A", "B"], "calcs-2.html": ["C", "D"], "calcs-3.html": ["E"]}
    assert {name: _marks(html) for name, html in made.items()} == expected
    assert "volume 2 of 3 calcs.html: A to B calcs-2.html: C to D" in text_of(
        made["calcs-2.html"].replace("</h2>", " ")
    )


def test_a_standard_detail_is_one_sheet_with_a_table_of_its_other_marks(monkeypatch):
    monkeypatch.setitem(cuts.CHUNK, "calcs.html", 2)
    job = checked(DETAILED)
    html = page(write_calcs, job)
    assert _marks(html) == ["T2", "X"]
    assert re.findall(r'href="#sheet-(\d)">(.*?)<', html) == [*(("1", f"T{n}") for n in range(1, 5)), ("2", "X")]
    head, others = text_of(html).split("End of T2")[0].split("The other connections of TAB-A")
    ratio = next(row["load_ratio"] for row in job.collation.connections.to_pylist() if row["id"] == "T3")
    assert re.search(rf"T3 case wind: shear 41 kip support W12x65; qty 2 [A-Za-z ]+ {ratio:.3f}", others)
    assert "#REF!" in others and "Others in error: 1" in head and "Calculations, for case snow" in head
    assert '<div class="result error">' in html


def test_any_mark_of_a_standard_detail_has_its_own_sheet_on_request():
    text = text_of(sheet(checked(DETAILED), "T3"))
    assert "T3 is worked here" in text and "T2 case snow: shear 85 kip" in text


def test_the_weld_is_worked_for_the_case_that_loads_it_most():
    job = checked(UPLIFTED)
    governing, weld = text_of(sheet(job, "B")).split("The weld, for case uplift, which loads it most")
    assert "Calculations, for case gravity" in governing
    assert f"ratio {job.collation.results['weld_ratio'][1].as_py():.3f}" in weld


def test_the_title_block_gives_the_projects_facts():
    facts = {name: f"<{name}>" for name in Project.__annotations__}
    text = text_of(sheet(replace(variety(), project=Project(**facts)), "tab"))
    assert all(fact in text for fact in facts.values())


def test_the_manuals_line_gives_the_welds_strength():
    """Manual Table 8-4 has C = 3.51 for k = 0 and a = 0.2, so 0.75 × 3.51 × 1.03 × 4 × 10 with E80."""
    job = checked("id,type,length,size,shear,ecc,electrode", "A,plate,10,1/4,50,2,E80")
    steps = {label: (equation, result) for label, equation, result in worked_steps(sheet(job, "A"))}
    equation, result = steps["As the Manual's tables write it"]
    assert equation.numbers == pytest.approx([0.75, 3.51, 1.03, 4, 10], rel=0.01)
    (strength,) = (row["strength"] for row in job.all_checks.to_pylist() if row["check"] == "weld")
    assert result == pytest.approx(quantity(f"{strength} kip"), rel=5e-4)


def test_of_too_many_load_cases_the_worst_are_listed():
    rows = (f"A,plate,LC{load},10,{load}" for load in range(1, 151))
    text = text_of(sheet(checked("id,type,case,length,shear", *rows), "A"))
    assert "the worst 100 of 150 cases" in text and "LC51 " in text and "LC50 " not in text


def test_a_ratio_over_one_never_reads_as_one():
    assert [printing.ratio(value) for value in (1.0, 1.00001, float("inf"), None)] == ["1.000", "1.001", "∞", "–"]


def test_every_check_has_a_plain_name():
    assert {name for table in variety().checks() for name in table["check"].to_pylist()} <= set(wording.MEANINGS)
