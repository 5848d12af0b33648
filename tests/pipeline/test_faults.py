"""One process is struck in mid-job, and the files must still be those of `weldwright check`."""

import csv
import io
import re
from contextlib import closing

import httpx
import pytest

from tests.jobs.support import tasks
from tests.pipeline.rig import EXAMPLE
from weldwright_cli import Client
from weldwright_cli.client import ApiError
from weldwright_jobs import schema, storage

pytestmark = pytest.mark.faults


@pytest.mark.parametrize("point", ["intake", "compute", "takeoff.csv"])
def test_the_process_doing_a_task_is_killed(rig, expected, point):
    rig.hold(point)
    job_id = rig.submit()
    rig.held(point)[0].kill()
    rig.release()
    assert rig.files(job_id) == expected
    assert re.search(f"job={job_id} .* fell silent", rig.log)


def test_the_dispatcher_is_killed(rig, expected):
    job_id = rig.in_mid_job()
    assert "waiting" in {task.state for task in tasks(rig.database, job_id)}
    rig.child("dispatcher").kill()
    rig.release()
    assert rig.files(job_id) == expected


def test_the_gateway_is_killed_while_a_client_waits(rig, expected):
    job_id = rig.in_mid_job()
    with closing(Client(rig.url)) as client:
        client.job(job_id)
        rig.child("gateway").kill()
        rig.release()
        assert client.wait(job_id).status == "succeeded"
    assert rig.files(job_id) == expected


def test_a_worker_told_to_stop_hands_its_task_back_without_blame(rig, expected):
    job_id = rig.in_mid_job()
    before = {task.id: task.failures for task in tasks(rig.database, job_id) if task.state == "running"}
    rig.held("compute")[0].terminate()
    [task] = rig.until(
        lambda: [t for t in tasks(rig.database, job_id) if t.id in before and t.attempt > t.failures + 1]
    )
    assert task.failures == before[task.id]
    rig.release()
    assert rig.files(job_id) == expected


def test_a_slow_worker_whose_lease_was_given_away_changes_nothing(rig, expected):
    job_id = rig.in_mid_job()
    slow = rig.held("compute")[0]
    # Frozen inside a transaction, it would hold the database's lock and not just a lease.
    with rig.database.write():
        slow.suspend()
    try:
        rig.release()
        assert rig.files(job_id) == expected
    finally:
        slow.resume()
    rig.said(f"job={job_id} compute .* dropped")
    assert rig.files(job_id) == expected


@pytest.mark.parametrize("poison", ["KILL", "RAISE"])
def test_a_row_that_stops_every_worker_is_the_only_one_lost(rig, expected, tmp_path, poison):
    source = tmp_path / "poisoned.csv"
    source.write_bytes(EXAMPLE.read_bytes().replace(b"\nST-40,", f"\n{poison},".encode()))
    found, right = (
        list(csv.DictReader(io.StringIO(files["results.csv"].decode("utf-8-sig"))))
        for files in (rig.files(rig.submit(source)), expected)
    )
    assert [row for row in found if row["id"] != poison] == [row for row in right if row["id"] != "ST-40"]
    lost = [row for row in found if row["id"] == poison]
    assert len(lost) == sum(row["id"] == "ST-40" for row in right) > 0
    assert all((row["status"], row["ratio"]) == ("error", "") and "NOT been checked" in row["error"] for row in lost)


def test_a_file_that_kills_the_results_service_does_not_sink_the_job(rig, expected, tmp_path):
    rig.hold("results.json")
    job_id = rig.submit(with_files=["checks", "json"])
    # Twice while the job is collated, and five times in a task of the file's own.
    for _ in range(7):
        [results] = rig.held("results.json")
        results.kill()
        (rig.faults / f"at-results.json-{results.pid}").unlink()
        # Its lease doubles each time, and waiting for them all would take over a minute.
        held = schema.tasks.update().where(schema.tasks.c.job_id == job_id, schema.tasks.c.state == "running")
        with rig.database.write() as connection:
            connection.execute(held.values(due=0))
    assert rig.files(job_id) == expected
    with Client(rig.url) as client, pytest.raises(ApiError, match="given up"):
        client.download(job_id, tmp_path, ["results.json"])
    assert httpx.get(f"{rig.url}/v1/jobs/{job_id}").json()["status"] == "succeeded"


def test_a_list_that_can_never_be_read_fails_its_job_and_no_other(rig, expected):
    (rig.faults / "raise-intake").touch()
    job = rig.ended(rig.submit())
    assert (job.status, storage.names(rig.database, job.id, "rows")) == ("failed", [])
    assert "given up" in job.error
    rig.release()
    assert rig.files(rig.submit()) == expected
