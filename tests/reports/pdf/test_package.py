"""calcs.pdf, read back with pypdf, which had no part in making it."""

import io
import re
from dataclasses import replace
from functools import cache

import pytest
import typst
from pypdf import PdfReader

from tests.reports.html.jobs import DETAILED, HOSTILE, UPLIFTED, every_kind, variety
from tests.reports.html.printed import quantity
from weldwright.errors import InputError
from weldwright.job import run_job
from weldwright.options import Options
from weldwright.project import Project
from weldwright.reports.pdf import typesetter
from weldwright.reports.sheets import cuts
from weldwright.reports.sheets.making import make_volumes

PROJECT = Project(
    name="Harbor Street",
    number="24-117",
    client="Acme",
    engineer="A. Lee",
    checker="B. Roy",
    date="May 4",
    revision="R7",
)


class Package:
    def __init__(self, pdf):
        self.reader = PdfReader(io.BytesIO(pdf))
        self.pages = [" ".join(page.extract_text().replace("\u200b", "").split()) for page in self.reader.pages]
        *front, sheets = self.reader.outline
        self.front, self.sheets = (
            {item.title: self.reader.get_destination_page_number(item) for item in items} for items in (front, sheets)
        )

    def sheet(self, heading):
        first = self.sheets[heading]
        return " ".join(self.pages[first : min((page for page in self.sheets.values() if page > first), default=None)])


def pdf_of(job):
    return next(make_volumes("calcs.pdf", replace(job, project=PROJECT)))[1]


def listed(text, **options):
    return run_job(text.encode(), "list.csv", Options(**options))


@cache
def package(**options):
    return Package(pdf_of(variety(**options)))


BOTH = [{}, {"units": "si", "design": "asd", "paper": "a4"}]


@pytest.mark.parametrize("options", BOTH)
def test_the_printed_numbers_are_the_results(options):
    job, printed, compared = variety(**options), package(**options), 0
    checks = job.all_checks.to_pylist()
    for connection in job.collation.connections.to_pylist():
        if connection["status"] == "error" or connection["load_ratio"] is None:
            continue
        text = printed.sheet(connection["id"])
        assert f"LOAD RATIO {connection['load_ratio']:.3f}" in text
        table = text.split("Available Ratio Result")[1].split("Calculations")[0]
        own = [row for row in checks if (row["id"], row["case"]) == (connection["id"], connection["case"])]
        assert len(re.findall("OK|FAIL", table)) == len(own)
        for row in own:
            label = f" {row['unit']}" if row["unit"] else ""
            value = rf"((?:\d+ (?=\d+/))?−?[\d,./]+{label})"
            lines = re.findall(rf"{re.escape(row['clause'])} {value} {value} ([\d.]+|detailing) \S ?(OK|FAIL)", table)
            scale = quantity(f"1{label}")
            assert any(
                [quantity(demand), quantity(strength)]
                == pytest.approx([row["demand"] * scale, row["strength"] * scale], rel=5e-4)
                and (ratio == "detailing" or float(ratio) == pytest.approx(row["ratio"], abs=1e-3))
                and (verdict == "FAIL") == (row["ratio"] > 1 + 1e-9)
                for demand, strength, ratio, verdict in lines
            ), (row, lines)
            compared += 1
    assert compared > 150


@pytest.mark.parametrize(("options", "size"), [(BOTH[0], (612, 792)), (BOTH[1], (595.3, 841.9))])
def test_every_page_has_the_project_the_revision_and_its_number(options, size):
    printed = package(**options)
    for number, (page, text) in enumerate(zip(printed.reader.pages, printed.pages, strict=True), 1):
        assert (page.mediabox.width, page.mediabox.height) == pytest.approx(size, abs=0.1)
        assert all(each in text for each in ("Harbor Street", "R7", f"Page {number} of {len(printed.pages)}"))


def test_the_front_has_the_cover_the_criteria_the_index_and_the_schedule():
    printed = package()
    cover, criteria, index, schedule, _ = (printed.pages[page] for page in printed.front.values())
    assert all(fact in cover for fact in vars(PROJECT).values()) and "SEAL" in cover
    assert all(each in criteria for each in ("LRFD", "ANSI/AISC 360-22", "as in the 15th (2017)", "Fatigue"))
    assert "bracket 5/16 in fillet 14 1/2 in 1 E70 shop" in schedule
    links = [link.get_object()["/Dest"][0] for link in printed.reader.pages[printed.front["Index"]]["/Annots"]]
    assert {printed.reader.get_page_number(link.get_object()) for link in links} == set(printed.sheets.values())
    for mark in ("bracket", "bearing", "wrong"):
        assert re.search(rf"{mark} .*?(?:PASS|FAIL|ERROR|UNCHECKED) (\d+)", index)[1] == str(printed.sheets[mark] + 1)
        assert f"{mark} · AISC" in printed.pages[printed.sheets[mark]]


def test_a_sheet_is_one_page_as_a_rule_with_its_failures_first():
    printed = package()
    assert len(printed.pages) - printed.front["Calculations"] <= 1.25 * len(printed.sheets)
    table, working = printed.sheet("bearing").split("Available Ratio Result")[1].split("Calculations")
    assert re.fullmatch("(FAIL)+(OK)+", "".join(re.findall("OK|FAIL", table)))
    assert len(re.findall(r"ratio [\d.]+", working)) == 2
    assert "Weld metal" in working and "web shear" in working and "As the Manual's tables write it" in working
    assert "Model 2" not in printed.sheet("bearing")


def test_the_full_working_has_every_limit_state_and_the_comparisons():
    job = every_kind(12, working="full")
    text = " ".join(Package(pdf_of(job)).pages)
    assert len(re.findall(r" [≤>] ", text)) == job.all_checks.num_rows
    assert all(each in text for each in ("Model 2, plastic", "Load angle", "Shear lag procedure"))
    assert not re.search(r"\b(nan|inf|n/a|none)\b", text.replace("develop none", "").replace("directional none", ""))


def test_the_weld_is_worked_even_where_the_governing_case_does_not_load_it():
    job = listed(UPLIFTED)
    weld = Package(pdf_of(job)).sheet("B").split("The weld, for case uplift")[1]
    assert f"ratio {job.collation.results['weld_ratio'][1].as_py():.3f}" in weld


def test_a_users_text_is_never_markup():
    marks = ['#panic("x")', "*a* _b_ $c$ @d <e>", "\\ // `f` ]", "Балка Δ שלום"]
    rows = [{"id": mark, "type": "plate", "length": 9, "shear": 9, "case": mark, mark: "one\ntwo"} for mark in marks]
    printed = Package(pdf_of(run_job(rows, marks[0], Options())))
    assert list(printed.sheets) == marks
    assert all(mark in printed.sheet(mark) and "one two" in printed.sheet(mark) for mark in marks[:3])
    assert "Балка Δ" in printed.sheet(marks[3]) and HOSTILE in package().sheet(HOSTILE)


def test_a_script_that_no_font_has_is_refused_by_name(monkeypatch):
    own = typst.Fonts(include_system_fonts=False)
    monkeypatch.setattr(typesetter, "_fonts", lambda with_system_fonts: own)
    monkeypatch.setattr(typesetter, "_prints", cache(typesetter._prints.__wrapped__))
    with pytest.raises(InputError, match=r"U\+6881\) in .*梁-1.*Install a font"):
        pdf_of(listed("id,type,length,shear\n梁-1,plate,10,5"))


def test_a_standard_detail_is_one_sheet_and_every_mark_is_in_the_index():
    printed = Package(pdf_of(listed(DETAILED)))
    assert list(printed.sheets) == ["T2 (standard detail TAB-A)", "X"]
    others = printed.sheet("T2 (standard detail TAB-A)").split("The other connections of TAB-A")[1]
    assert re.findall(r"\bT\d\b(?= case)", others) == ["T1", "T3", "T4"] and "#REF!" in others
    assert re.findall(r"\b(T\d|X) plate", printed.pages[printed.front["Index"]]) == ["T1", "T2", "T3", "T4", "X"]


def test_volumes_are_numbered_apart_and_come_out_the_same_each_time(monkeypatch):
    monkeypatch.setattr(cuts, "VOLUME", 3)
    monkeypatch.setitem(cuts.CHUNK, "calcs.pdf", 2)
    job = listed("id,type,length,shear\n" + "".join(f"M{number},plate,10,5\n" for number in range(5)))
    made = dict(make_volumes("calcs.pdf", job))
    assert made == dict(make_volumes("calcs.pdf", job)) and list(made) == ["calcs.pdf", "calcs-2.pdf"]
    first, second = map(Package, made.values())
    assert (first.sheets, second.sheets) == ({"M0": 4, "M1": 5, "M2": 6}, {"M3": 4, "M4": 5})
    assert "Volume 2 of 2, page 6 of 6" in second.pages[-1] and "calcs.pdf M0 M2" in second.pages[1]
    assert "M3" in second.pages[3] and "M2" not in second.pages[3]
