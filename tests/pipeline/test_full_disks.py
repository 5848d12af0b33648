"""The temporary folder, or the database's disk, is full. Each is a small disk that only the test's own command has."""

import random

import httpx
import pytest

from tests.gateway.support import LIST, problem
from tests.jobs.support import tasks
from tests.pipeline.programs import SmallDisk
from tests.pipeline.rig import Rig
from tests.pipeline.stack import Command, wait_for
from weldwright_jobs.database import folder_url

pytestmark = [pytest.mark.embedded, pytest.mark.faults]
LARGE = random.Random(1).randbytes(6_000_000)


def test_with_the_temporary_folder_full(tmp_path, expected):
    disk = SmallDisk(tmp_path / "t", 16)
    with (
        Rig(tmp_path, {"TMPDIR": disk.folder}, workers=1, embedded=True, within=disk.within) as rig,
        httpx.Client(base_url=rig.url, timeout=60, trust_env=False) as http,
    ):
        # Once each has used the folder it keeps to it; until then, Python would choose another that has room.
        stored = http.post("/v1/jobs", content=LARGE).json()
        assert rig.files(rig.submit()) == expected
        with disk.full(rig.serve.process.pid):
            assert http.get(stored["links"]["input"]).content == LARGE
            # The first is too large for the HTTP server's memory, and the last only for the form parser's.
            for sent in ({"content": LARGE}, {"content": iter([LARGE])}, {"files": {"file": LARGE[:520_000]}}):
                refused = http.post("/v1/jobs", **sent)
                assert "temporary folder is full" in problem(refused, 503)
                assert refused.headers["Retry-After"]
            job_id = rig.submit()
            rig.said(f"job={job_id} collate will be done again: the temporary folder is full")
            assert [task.failures for task in tasks(rig.database, job_id)] == [0]
        assert rig.files(job_id) == expected
        assert http.post("/v1/jobs", content=LARGE).status_code == 202


def test_with_the_databases_disk_full(tmp_path):
    disk = SmallDisk(tmp_path / "data", 4)
    env = {"WELDWRIGHT_DATABASE_URL": folder_url(disk.folder)}
    gateway = Command(["gateway", "--port", 0], tmp_path, env, within=disk.within)
    try:
        with httpx.Client(base_url=gateway.url(), timeout=60, trust_env=False) as http:
            assert http.post("/v1/jobs", content=LIST).status_code == 202
            with disk.full(gateway.process.pid):
                assert http.get("/v1/jobs").json()["total"] == 1
                problem(http.post("/v1/jobs", content=LIST), 503)
                assert "disk may be full" in problem(http.get("/readyz"), 503)
            wait_for(lambda: http.get("/readyz").is_success)
            assert http.post("/v1/jobs", content=LIST).status_code == 202
    finally:
        gateway.stop()
