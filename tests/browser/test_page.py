"""The web page in Chromium, against the real services."""

import csv
import io
import re
import shutil
from pathlib import Path

import openpyxl
import pytest
from playwright.sync_api import expect

from tests.gateway.support import LIST, STRENGTH, as_csv, gateway_alone, line, serving
from tests.intake.editing.support import workbook
from tests.pipeline.stack import Stack
from weldwright.engine.registry import TYPES
from weldwright.example import example_list
from weldwright_jobs import keys

EXAMPLES = Path(__file__).parents[2] / "examples"
MARK = "<script>alert(1)</script>"
IMAGE = "<img src=x onerror=alert(2)>"


def choose(page, field, name, content):
    page.locator(f"input[name={field}]").set_input_files({"name": name, "mimeType": "text/csv", "buffer": content})


def send(page, content, name="list.csv"):
    page.get_by_role("link", name="Check a list").click()
    choose(page, "file", name, content)
    page.get_by_role("button", name="Check the list").click()


def button(page, name):
    return page.get_by_role("button", name=name, exact=isinstance(name, str))


def panel(page, tab=None):
    if tab:
        page.get_by_role("tab", name=tab).click()
    return page.get_by_role("tabpanel")


def marks(page):
    return panel(page).locator("tbody button")


def sheet(page, within="#viewer"):
    return page.frame_locator(f"{within} iframe").locator("body")


def downloaded(page, control):
    with page.expect_download() as download:
        control.click()
    return download.value.suggested_filename, download.value.path().read_bytes()


def test_the_example_from_upload_to_sheet_to_download(stack, page):
    page.goto(stack.url)
    assert downloaded(page, page.get_by_role("link", name="download it")) == ("building.csv", example_list())
    assert downloaded(page, page.get_by_role("link", name="blank template"))[1].startswith(b"PK")
    button(page, "try the example").click()
    expect(page.locator("#drop")).to_contain_text("building.csv")
    button(page, "Check the list").click()

    _, content = downloaded(page, panel(page, "Files").get_by_role("button", name="connections.csv"))
    rows = list(csv.DictReader(io.StringIO(content.decode("utf-8-sig"))))
    failing = [row["id"] for row in rows if row["status"] == "fail"]
    expect(page.locator("#job .banner")).to_contain_text(f"{len(failing)} of {len(rows)} connections fail")

    panel(page, "Connections").get_by_role("button", name="Cost").click()
    dearest = [row["id"] for row in sorted(rows, key=lambda row: -float(row["cost"]))]
    expect(marks(page)).to_have_text(dearest[:50])
    button(page, "Next ›").click()
    expect(marks(page)).to_have_text(dearest[50:100])
    page.get_by_label("Type").select_option("member")
    page.get_by_label("Find a connection").fill("1")
    members = {row["id"] for row in rows if row["type"] == "member"}
    expect(marks(page)).to_have_text([mark for mark in dearest if mark in members and "1" in mark][:50])

    page.reload()
    expect(marks(page)).to_have_text([mark for mark in dearest if mark in members and "1" in mark][:50])
    expect(page.get_by_label("Find a connection")).to_have_value("1")
    page.go_back()
    expect(marks(page)).to_have_text(dearest[50:100])

    panel(page).get_by_role("button", name="Load ratio").click()
    heaviest = sorted(rows, key=lambda row: -float(row["load_ratio"] or "-1"))
    assert heaviest[:50] != sorted(rows, key=lambda row: -float(row["ratio"] or "-1"))[:50]
    expect(marks(page)).to_have_text([row["id"] for row in heaviest[:50]])
    for label, is_clean in (("Clean pass", True), ("Pass, items unchecked", False)):
        passing = [row["id"] for row in heaviest if row["status"] == "pass" and is_clean != bool(row["unchecked"])]
        button(page, f"{label} {len(passing)}").click()
        expect(marks(page)).to_have_text(passing[:50])

    page.goto(page.url.split("?")[0])
    button(page, re.compile("^Fail")).click()
    expect(marks(page)).to_have_text(failing)
    expect(panel(page).locator("tbody .badge")).to_contain_text(["Fail"] * len(failing))
    marks(page).first.click()
    expect(sheet(page)).to_contain_text(failing[0])
    page.get_by_role("dialog").get_by_role("button", name="Next").click()
    expect(sheet(page)).to_contain_text(failing[1])
    page.reload()
    expect(sheet(page)).to_contain_text(failing[1])
    expect(sheet(page).locator("svg").first).to_be_visible()
    assert downloaded(page, button(page, "Save"))[0] == f"{failing[1]}.html"
    page.go_back()
    expect(page.get_by_role("dialog")).to_have_count(0)
    expect(marks(page)).to_have_text(failing)

    total = sum(float(row["cost"]) for row in rows)
    expect(panel(page, "Takeoff").get_by_role("row", name="Total")).to_contain_text(f"{total:,.0f}")
    page.reload()
    expect(page.get_by_role("tab", selected=True)).to_have_text("Takeoff")
    name, content = downloaded(page, button(page, "Download for Excel"))
    assert name == "results.xlsx"
    assert len(openpyxl.load_workbook(io.BytesIO(content), read_only=True).sheetnames) >= 4


def test_a_mark_stays_text_everywhere_and_revisions_compare(stack, page):
    page.goto(stack.url)
    name = f"{IMAGE}.csv"
    send(page, as_csv([line(MARK, 20, IMAGE), line("B", IMAGE), line("C", 5, size="5/16")]), name)
    expect(page.get_by_role("heading", level=1)).to_have_text(name)
    expect(panel(page).get_by_role("row", name="Error").last).to_contain_text(IMAGE)
    expect(panel(page).get_by_role("row", name=MARK)).to_contain_text(f"{20 / STRENGTH:.2f}")
    expect(panel(page).get_by_role("cell", name="5/16")).to_be_visible()
    for opener in (MARK, "Project summary"):
        button(page, opener).click()
        expect(sheet(page)).to_contain_text(IMAGE)
        expect(sheet(page).locator("script, img")).to_have_count(0)
        button(page, "Close").click()
    expect(panel(page, "Load cases")).to_contain_text(MARK)

    send(page, as_csv([line(MARK, 90, IMAGE), line("D", 5)]), name)
    changes = panel(page, "Compare")
    expect(changes.get_by_label("Newly failing")).to_contain_text(re.compile(f"{re.escape(MARK)}.*Pass.* → .*Fail"))
    expect(changes.get_by_label("Newly failing")).to_contain_text(f"load in {IMAGE}: 20 kip → 90 kip (+350%)")
    expect(changes.get_by_label("Added").locator("td").first).to_have_text("D")
    expect(changes.get_by_label("Removed").locator("td:first-child")).to_have_text(["B", "C"])
    page.get_by_role("link", name="Check a list").click()
    expect(page.locator("#history a").first).to_contain_text(name)
    expect(page.locator("main").locator("script, img")).to_have_count(0)


def test_options_rates_and_a_force_table_reach_the_job(stack, page):
    page.goto(stack.url)
    for section in page.locator("#upload summary").all():
        section.click()
    forces = (
        "TABLE:  Element Forces - Frames\nFrame,Station,OutputCase,CaseType,P,V2,V3,T,M2,M3\n"
        "Text,in,Text,Text,Kip,Kip,Kip,Kip-in,Kip-in,Kip-in\n"
    ) + "".join(f"7,{at},{case},Combination,10,0,0,0,0,0\n" for case in ("UDSTL1", "UDSTL2") for at in (0, 120))
    choose(page, "rates", "rates.toml", b'currency = "CAD"\n')
    page.get_by_label("Cases to take").fill("UDSTL2")
    page.locator("#upload").get_by_label("Design method").select_option("ASD")
    expect(button(page, "Remove rates.toml")).to_be_visible()
    # A force table is not kept, since a copy that is out of date would give the wrong loads.
    page.reload()
    expect(page.locator("#upload")).to_contain_text("kept from before")
    choose(page, "forces", "sap.csv", forces.encode())
    send(page, b"id,type,section,length,frame,end\nVB1,member,L4x4x3/8,8,7,i\n")
    expect(page.locator("#job .job-heading")).to_contain_text(re.compile("ASD.*forces from sap.csv"))
    expect(panel(page).locator("thead")).to_contain_text("Cost (CAD)")
    expect(panel(page, "Load cases").locator("tbody tr")).to_contain_text(["UDSTL2"])
    expect(panel(page)).to_contain_text("1–1 of 1")


def test_fixing_rows_saving_a_revision_and_downloading_its_list(stack, page):
    def field(name):
        return page.locator(f"#edit-form [name={name}]")

    listed = (
        "Tower B,,,,,,,\r\nMark,type,case,pattern,length,size,Ru (kN),Drawing\r\n"
        f"A,group,LC1,line,10,1/4,100,S-1\r\n{MARK},group,LC1,line,10,1/4,100,S-2\r\n{MARK},,LC2,,,1/4,300,\r\n"
        "C,grop,LC1,line,10,1/4,heavy,S-3\r\n,group,LC1,line,10,1/4,50,S-4\r\n"
    )
    ratio = 300 / 4.44822 / STRENGTH
    page.goto(stack.url)
    for section in page.locator("#upload summary").all():
        section.click()
    choose(page, "rates", "rates.toml", b'currency = "CAD"\n')
    page.get_by_label("Project name").fill(f'Tower "B" {IMAGE}')
    page.get_by_label("Revision").fill("A")
    send(page, listed.encode())
    button(page, re.compile("^Fail")).click()
    page.get_by_role("link", name=f"Fix {MARK}").click()
    verdict = page.locator("#edit-outcome[aria-busy=false] .banner")
    expect(verdict).to_contain_text(f"Fails at a load ratio of {ratio:.2f}")
    expect(page.locator("#edit-form label").filter(has=page.locator("[name=load]"))).to_contain_text(["kN", "kN"])
    drawing = sheet(page, "#edit").locator("svg").first
    expect(drawing).to_contain_text("10 in")

    field("size").fill("5/16")
    field("length").fill("12")
    field("thickness").fill("1/2")
    passes = f"Passes at a load ratio of {ratio / 1.25 / 1.2:.2f}"
    expect(verdict).to_contain_text(passes)
    expect(drawing).to_contain_text("12 in")
    expect(drawing).to_be_in_viewport()
    page.reload()
    expect(verdict).to_contain_text(passes)

    button(page, re.compile("^Next to fix")).click()
    expect(field("type")).to_have_attribute("aria-invalid", "true")
    field("type").select_option("group")
    expect(verdict).to_contain_text(re.compile("^!Not checkedRow 6, column 'Ru .kN.': 'heavy'"))
    expect(field("load")).to_have_attribute("aria-invalid", "true")
    field("load").fill("20 kip")
    expect(verdict).to_contain_text(f"Passes at a load ratio of {20 / STRENGTH:.2f}")
    button(page, re.compile("^Next to fix")).click()
    expect(page.get_by_role("heading", level=1)).to_have_text("Row 7")
    field("id").fill("D")
    expect(verdict).to_contain_text("Passes")

    page.set_viewport_size({"width": 360, "height": 700})
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")
    button(page, "‹ Back to the job").click()
    expect(page.locator("#job .draft")).to_contain_text("3 connections changed")
    page.locator("#job").get_by_label("Revision").fill("B")
    button(page, "Save as a new revision").click()
    expect(page.locator("#job .job-heading")).to_contain_text(f'Tower "B" {IMAGE} · revision B')

    expect(panel(page).get_by_label("Newly passing")).to_contain_text(
        re.compile(f"size: 1/4 in → 5/16 in.*{ratio:.2f} → {ratio / 1.5:.2f}")
    )
    expect(panel(page)).to_contain_text("Cost (CAD)")
    expect(page.locator("#job .banner")).to_contain_text("All 4 connections pass")
    expect(page.locator("main").locator("script, img")).to_have_count(0)
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")
    name, content = downloaded(page, button(page, "Download the list"))
    assert (name, content.decode("utf-8-sig").splitlines()) == (
        "list.csv",
        [
            "Tower B,,,,,,,,",
            "Mark,type,case,pattern,length,size,Ru (kN),Drawing,thickness (in)",
            "A,group,LC1,line,10,1/4,100,S-1,",
            f"{MARK},group,LC1,line,12,5/16,100,S-2,1/2",
            f"{MARK},,LC2,,,5/16,300,,",
            "C,group,LC1,line,10,1/4,20 kip,S-3,",
            "D,group,LC1,line,10,1/4,50,S-4,",
        ],
    )
    page.get_by_role("link", name="an earlier job").click()
    expect(page.locator("#job .banner")).to_contain_text("1 of 4 connections fails")
    expect(page.locator("#job .draft")).to_have_count(0)


def test_a_workbook_keeps_its_own_options_and_is_fixed_sheet_by_sheet(stack, page):
    header = ["id", "type", "pattern", "length", "size", "load"]
    book = workbook(
        Project=[["Setting", "Value"], ["design", "asd"]],
        **{"Level 1, east": [header, ["A", "group", "line", 10, 0.25, 20]]},
        Roof=[header, [None, "group", "line", 10, 0.25, 30]],
    )
    page.goto(stack.url)
    page.get_by_text("Several sheets").click()
    page.get_by_label("Sheets").fill("Level 1, east\nRoof")
    send(page, book, "list.xlsx")
    expect(page.locator("#job .job-heading")).to_contain_text("ASD")
    page.get_by_role("link", name="Fix row 2").click()
    page.locator("#edit-form [name=id]").fill("R1")
    expect(page.locator("#edit-outcome")).to_contain_text(f"Passes at a load ratio of {1.5 * 30 / STRENGTH:.2f}")
    button(page, "Discard").click()
    button(page, "Discard them").click()
    expect(page.locator("#edit-form [name=id]")).to_have_value("")
    expect(page.locator(".draft:visible")).to_have_count(0)


def test_a_model_is_priced_and_gives_its_files(stack, page):
    pytest.importorskip("ifcopenshell")
    page.expected = [422]
    page.goto(stack.url)
    page.get_by_text("Several sheets").click()
    page.get_by_label("fillet sizes are").select_option("Legs")
    send(page, next(EXAMPLES.glob("*.ifc")).read_bytes(), "model.ifc")
    files = panel(page, "Files")
    for name, start in {"sized.xlsx": b"PK", "calcs.pdf": b"%PDF", "assemblies.csv": b"\xef\xbb\xbf"}.items():
        assert downloaded(page, files.get_by_role("button", name=name))[1].startswith(start)
    expect(files.locator("td.remarks:empty")).to_have_count(0)
    panel(page, "Connections").get_by_role("link").first.click()
    expect(page.get_by_role("alert")).to_contain_text("A model cannot be changed here")


def test_a_job_of_the_first_release(browser, page, tmp_path):
    shutil.copy(Path(__file__).parents[1] / "jobs" / "data-0.1.0" / "ledger.sqlite3", tmp_path)
    with gateway_alone(tmp_path) as app, serving(app) as url:
        page.goto(url)
        page.locator("#history").get_by_role("link", name="succeeded.csv").click()
        panel(page).get_by_role("button", name="Load ratio").click()
        expect(page).to_have_url(re.compile("sort=-load_ratio"))
        expect(marks(page)).to_have_text(["BRACKET", re.compile("."), re.compile("."), "TYPO"])
        page.get_by_role("link", name="Fix TYPO").click()
        expect(page.locator("#edit-form [name=length]")).to_have_attribute("aria-invalid", "true")


def test_what_cannot_be_done_is_said(stack, page):
    page.expected = [404, 422]
    page.goto(f"{stack.url}/#/jobs/gone")
    expect(page.get_by_role("alert")).to_contain_text("no job")
    send(page, b"")
    expect(page.get_by_role("alert")).to_contain_text("The list is empty")
    send(page, b"just,some\nwords,here\n")
    expect(page.locator("#job .banner")).to_contain_text("The list could not be checked")
    expect(page.get_by_role("alert")).to_have_count(0)


def test_by_keyboard_alone(stack, page):
    def reach(control, key="Enter"):
        expect(control).to_be_attached()
        for _ in range(60):
            if control.evaluate("element => element === document.activeElement"):
                return page.keyboard.press(key)
            page.keyboard.press("Tab")
        pytest.fail(f"Tab never reaches {control}.")

    page.goto(stack.url)
    with page.expect_file_chooser() as chooser:
        reach(page.locator("input[name=file]"), "Space")
    chooser.value.set_files({"name": "list.csv", "mimeType": "text/csv", "buffer": LIST})
    reach(button(page, "Check the list"))
    reach(button(page, re.compile("^Fail")))
    expect(marks(page)).to_have_text(["B"])
    reach(marks(page))
    expect(sheet(page)).to_contain_text("LC2")
    page.keyboard.press("Tab")
    page.keyboard.press("Escape")
    expect(marks(page)).to_be_focused()
    reach(page.get_by_role("tab", name="Connections"), "ArrowLeft")
    with page.expect_download() as download:
        reach(button(page, "list.csv"))
    assert download.value.path().read_bytes() == LIST


@pytest.fixture
def own_stack(browser, tmp_path):
    """A key locks the services for good, so its test shares them with no other."""
    with Stack(tmp_path, workers=1) as stack:
        yield stack


def test_sheets_and_downloads_with_keys_on(own_stack, page):
    stack = own_stack
    key = keys.add(stack.database, "browser")
    page.expected = [401]
    page.goto(stack.url)
    page.get_by_label("API key", exact=True).fill("ww_mistyped")
    page.keyboard.press("Enter")
    expect(page.get_by_role("alert")).to_contain_text("not accepted")
    page.get_by_label("API key", exact=True).fill(key)
    page.keyboard.press("Enter")
    expect(page.locator("#history")).to_contain_text("Nothing yet")
    send(page, LIST)
    button(page, "B").click()
    expect(sheet(page)).to_contain_text("LC2")
    page.reload()
    expect(sheet(page)).to_contain_text("LC2")
    button(page, "Close").click()
    assert b"S-101" in downloaded(page, panel(page, "Files").get_by_role("button", name="results.csv"))[1]
    assert not any(key in address for address in page.addresses)
    button(page, "Forget my key").click()
    expect(page.get_by_role("dialog")).to_contain_text("needs an API key")


@pytest.fixture
def idle_gateway(browser, tmp_path):
    with gateway_alone(tmp_path) as app, serving(app) as url:
        yield url


def test_dropping_watching_cancelling_and_deleting(idle_gateway, page):
    page.goto(idle_gateway)
    expect(page.locator("#history")).to_contain_text("Nothing yet")
    dragged = page.evaluate_handle(
        "text => { const data = new DataTransfer(); data.items.add(new File([text], 'dropped.csv')); return data }",
        LIST.decode(),
    )
    page.dispatch_event("#drop", "drop", {"dataTransfer": dragged})
    button(page, "Check the list").click()
    expect(page.get_by_role("progressbar")).to_be_visible()
    expect(page.get_by_role("heading", level=1)).to_have_text("dropped.csv")
    button(page, "Cancel the job").click()
    expect(page.locator("#job .banner")).to_contain_text("canceled")
    button(page, "Delete").click()
    button(page, "Delete it").click()
    expect(page.get_by_role("heading", level=1)).to_have_text("Check a connection list")
    expect(page.locator("#history")).to_contain_text("Nothing yet")


def test_one_connection(idle_gateway, page):
    def field(name):
        return page.locator(f"#single-form [name={name}]")

    page.goto(f"{idle_gateway}/#/single")
    verdict = page.locator("#single-outcome[aria-busy=false] .banner")
    for kind in reversed(TYPES.values()):
        page.locator("#single-types").get_by_text(kind.name).click()
        expect(sheet(page, "#single")).to_contain_text(kind.example["id"])
        expect(verdict).to_contain_text("Passes")
        assert [field(column.name).count() for column in kind.columns] == [1] * len(kind.columns)
        in_sight = page.locator("#single-columns [name]:visible").evaluate_all("all => all.map((each) => each.name)")
        assert {*kind.example, "size"} <= set(in_sight)
        assert len(in_sight) <= 24

    field("pattern").select_option("line")
    for name, text in {"id": MARK, "width": "", "load_x": "", "part_depth": "", "size": "1/4", "load": "80"}.items():
        field(name).fill(text)
    fails = f"Fails at a load ratio of {80 / STRENGTH:.2f}"
    expect(verdict).to_contain_text(fails)
    expect(sheet(page, "#single")).to_contain_text(MARK)

    # 80 kips must not turn into 80 kN, which would pass.
    field("units").select_option("si")
    expect(field("load")).to_have_value("80 kip")
    expect(verdict).to_contain_text(re.compile(f"{fails}.*6.35 mm"))

    page.reload()
    expect(verdict).to_contain_text(re.compile(f"{fails}.*6.35 mm"))
    verdict.get_by_role("button", name="checked_elsewhere").click()
    expect(field("checked_elsewhere")).to_be_focused()

    field("grade").fill("A63")
    expect(verdict).to_contain_text(re.compile("Not checked.*A63"))
    expect(field("grade")).to_have_attribute("aria-invalid", "true")
    expect(page.locator("#single iframe")).to_have_count(0)

    page.set_viewport_size({"width": 360, "height": 700})
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")


def test_swagger_ui_works_with_nothing_from_outside(idle_gateway, page):
    page.goto(f"{idle_gateway}/docs")
    page.get_by_text("Check up to 100 rows").click()
    button(page, "Try it out").click()
    button(page, "Execute").click()
    expect(page.locator(".live-responses-table")).to_contain_text('"status": "pass"')
