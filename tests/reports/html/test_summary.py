import re

import numpy as np
import pyarrow as pa
import pytest

from tests.collation.made_up import error_row, job, row, rows_table
from tests.reports.html.jobs import page, text_of
from weldwright.reports.html import write_summary

FAILS = {"status": "fail", "governing": "web-crippling", "cure": "Add stiffeners."}


def summary(rows, **options):
    return text_of(page(write_summary, job(rows, **options)))


def test_the_verdict_comes_first_then_failures_errors_ratios_and_takeoff():
    rows = [
        row("A", unchecked="base-metal"),
        row("B", ratio=1.1, **FAILS),
        row("C", ratio=1.4, **FAILS),
        error_row("D"),
    ]
    text = summary(rows, notices=("The sheet 'Old' was not read.",))
    expected = [
        "2 of 4 connections fail, and 1 has an input error",
        "0 ✓ pass 1 ○ pass, with items unchecked 2 ✕ fail 1 ! in error",
        "1/4 in fillet Web crippling 1.400 Add stiffeners.",
        "1/4 in fillet Web crippling 1.100 Add stiffeners.",
        "'x' is not a number.",
        "The sheet 'Old' was not read.",
        "Attached part at the weld 1 A",
        "Demand ÷ available strength",
        "Web crippling 2 ✕ 2",
        "default rates, which are not for bidding",
        "By size",
        "By sequence",
    ]
    places = [text.index(words) for words in expected]
    assert places == sorted(places)


@pytest.mark.parametrize(
    ("rows", "headline"),
    [
        ([row("A")], "The connection passes"),
        ([row("A"), row("B", unchecked="buckling")], "All 2 connections pass, 1 with items unchecked"),
        ([row("A"), row("B", ratio=float("inf"), **FAILS)], "1 of 2 connections fails"),
        ([error_row("A"), error_row("B")], "2 of 2 connections have input errors"),
    ],
)
def test_headlines(rows, headline):
    assert f"<h1>{headline}</h1>" in page(write_summary, job(rows))


def test_a_failure_is_listed_though_another_case_is_in_error():
    text = summary([row("A", ratio=1.3, **FAILS), error_row("A")])
    assert "Web crippling 1.300 Add stiffeners." in text


def test_a_ratio_of_exactly_one_stands_on_the_passing_side():
    html = page(write_summary, job([row("A", ratio=1.0)]))
    assert 'class="within"' in html and 'class="over"' not in html


def test_the_takeoff_adds_statuses_together_in_feet_or_meters():
    rows = [
        row("A", sequence="10", weld_length=1200.0),
        row("B", sequence="2"),
        row("C", sequence="2", ratio=2, **FAILS),
    ]
    assert re.search(r"By sequence.* 2 2 2 2\.0 .* 10 1 1 100\.0 ", summary(rows))
    assert " 8 mm fillet 1 1 2.5 " in summary([row("A", size=8.0, weld_length=2500.0)], units="si")


def test_a_hundred_thousand_connections_with_long_texts_stay_small():
    count = 100_000
    kinds = rows_table([row("A"), row("B", ratio=1.5, **FAILS), error_row("C", "x" * 5000)])
    rows = kinds.take(np.arange(count) % 100 // 49)
    numbers = pa.array(np.arange(count))
    texts = pa.array([f"{'<' * 200}{number}" for number in range(count)])
    changed = {"order": numbers, "connection": numbers, "id": texts, "sequence": texts.dictionary_encode()}
    for name, values in changed.items():
        rows = rows.set_column(rows.column_names.index(name), name, values)
    html = page(write_summary, job(rows))
    assert len(html.encode()) < 1_000_000
    for words in (
        "worst 200 of 49,000. connections.csv",
        "first 200 of 2,000 rows in error",
        "99,950 more, in takeoff",
    ):
        assert words in text_of(html)


def test_what_is_unchecked_has_its_first_marks():
    rows = [row("A", unchecked="part; support"), *(row(f"B{number}", unchecked="support") for number in range(7))]
    text = summary(rows)
    assert "The attached part 1 A " in text
    assert " 8 A, B0, B1, B2, B3, B4, …" in text
