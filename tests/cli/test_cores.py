import multiprocessing
import os

from tests.reports.html.jobs import variety
from weldwright.reports.folder import write_files
from weldwright.reports.sheets import cuts
from weldwright_cli.cores import on_every_core


def test_sheets_made_on_two_cores_are_the_same_and_tell_of_their_progress(monkeypatch, tmp_path):
    monkeypatch.setattr(os, "sched_getaffinity", lambda process: {0, 1}, raising=False)
    monkeypatch.setitem(cuts.CHUNK, "calcs.html", 10)
    monkeypatch.setattr(cuts, "VOLUME", 20)
    told = []
    with on_every_core() as run:
        written, _ = write_files(variety(), tmp_path / "two", ["calcs.html"], run, lambda *step: told.append(step))
        assert len(multiprocessing.active_children()) == 2
    assert written == write_files(variety(), tmp_path / "one", ["calcs.html"])[0] == ["calcs.html", "calcs-2.html"]
    assert all((tmp_path / "one" / name).read_bytes() == (tmp_path / "two" / name).read_bytes() for name in written)
    assert told == [("calcs.html", done, 29) for done in (0, 10, 20)]
