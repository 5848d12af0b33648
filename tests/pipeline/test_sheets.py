"""Sheets are made by the workers, a chunk at a time, and hold nobody else up."""

import httpx
import pytest

import weldwright
from tests.jobs.support import tasks, traces
from tests.pipeline.rig import Rig
from tests.reports.html.jobs import DETAILED
from weldwright.reports.sheets import cuts
from weldwright_cli import Client
from weldwright_cli.client import ApiError
from weldwright_jobs import storage


@pytest.fixture(scope="module")
def shared_rig(tmp_path_factory):
    with Rig(tmp_path_factory.mktemp("rig"), {"SMALL_VOLUMES": 1}) as rig:
        yield rig


@pytest.fixture(autouse=True)
def small_volumes(monkeypatch):
    """As inject/sitecustomize.py makes them for the services."""
    monkeypatch.setattr(cuts, "VOLUME", 4)
    monkeypatch.setattr(cuts, "CHUNK", {"calcs.pdf": 2, "calcs.html": 4})


@pytest.fixture
def source(tmp_path):
    """A standard detail of four connections, and then three others: two volumes, the PDF's second in two chunks."""
    path = tmp_path / "list.csv"
    path.write_text(DETAILED + "".join(f"{mark},plate,dead,,9,1/2,A36,,,12,1\n" for mark in "YZ"))
    return path


def test_the_service_gives_the_same_volumes_as_check(rig, source, tmp_path):
    job = rig.ended(rig.submit(source, with_files=["pdf"], paper="a4"))
    weldwright.check(source, paper="a4").write(tmp_path / "here", ["pdf", "calcs"])
    with Client(rig.url) as client:
        ready = [name for name in client.job(job.id).files if name.startswith("calcs")]
        assert ready == ["calcs.pdf", "calcs-2.pdf"]
        assert httpx.get(f"{rig.url}/v1/jobs/{job.id}/files/calcs-2.pdf").headers["Content-Type"] == "application/pdf"
        assert httpx.get(f"{rig.url}/v1/jobs/{job.id}/files/calcs-3.pdf").status_code == 404
        for path in client.download(job.id, tmp_path / "there", [*ready, "calcs-2.html"]):
            assert path.read_bytes() == (tmp_path / "here" / path.name).read_bytes()
    assert storage.names(rig.database, job.id, "sheets") == []


def test_other_jobs_go_by_while_every_worker_makes_sheets_and_a_cancel_stops_those(rig, source):
    rig.hold("sheets")
    job_id = rig.submit(source, with_files=["calcs", "pdf"])
    rig.held("sheets", 2)
    assert rig.ended(rig.submit(source)).status == "succeeded"
    assert len(tasks(rig.database, job_id)) == 5
    with Client(rig.url) as client:
        assert client.cancel(job_id).status == "cancelled"
    rig.release()
    rig.said(f"job={job_id} sheets .* dropped")
    assert traces(rig.database, job_id) == {"parts"} and storage.names(rig.database, job_id, "sheets") == []
    assert f"job={job_id} sheets calcs.pdf" not in rig.log


def test_sheets_that_cannot_be_made_do_not_sink_the_job(rig, tmp_path):
    # No font has a character that Unicode leaves unassigned.
    job = rig.ended(rig.submit([{"id": "A\u0378", "type": "plate", "length": 9, "shear": 9}], with_files=["pdf"]))
    assert (job.status, job.summary["connections"]["total"]) == ("succeeded", 1)
    with Client(rig.url) as client, pytest.raises(ApiError, match=r"U\+0378"):
        client.download(job.id, tmp_path, ["calcs.pdf"])
