"""The broker and the database go away. Only a broker that the test started is stopped, and no database is."""

import sqlite3
import time
from contextlib import closing, contextmanager

import pytest

from tests.jobs.support import tasks
from tests.pipeline import backends
from tests.pipeline.rig import OwnBroker, Rig
from tests.pipeline.stack import Command
from weldwright_jobs import broker

pytestmark = pytest.mark.faults


@pytest.fixture(scope="module")
def own_broker():
    with closing(OwnBroker()) as own:
        yield own


@pytest.fixture(scope="module")
def shared_rig(tmp_path_factory, own_broker):
    env = {"WELDWRIGHT_BROKER_URL": own_broker.embedded.url, "WELDWRIGHT_LOG_LEVEL": "debug"}
    with Rig(tmp_path_factory.mktemp("rig"), env) as rig:
        yield rig


def test_the_broker_restarts_empty_twice(rig, own_broker, expected):
    for _ in range(2):
        job_id = rig.in_mid_job()
        rig.until(own_broker.messages)
        own_broker.kill()
        own_broker.start()
        rig.release()
        assert rig.files(job_id) == expected


def test_workers_that_finish_while_the_broker_is_down_take_work_again(rig, own_broker, expected):
    job_id = rig.in_mid_job()
    earlier = rig.log.count("The broker is away")
    own_broker.kill()
    try:
        rig.release()
        rig.until(lambda: rig.log.count("The broker is away") > earlier)
        rig.until(lambda: "running" not in {task.state for task in tasks(rig.database, job_id)})
    finally:
        own_broker.start()
    assert rig.files(job_id) == expected


@pytest.mark.parametrize(("stop", "resume"), [("kill", "start"), ("freeze", "thaw")])
def test_the_broker_is_down_at_submission(rig, own_broker, expected, stop, resume):
    earlier = rig.log.count("The broker is away")
    getattr(own_broker, stop)()
    try:
        job_id = rig.submit()
        rig.until(lambda: rig.log.count("The broker is away") > earlier)
        assert rig.job(job_id).status == "queued"
    finally:
        getattr(own_broker, resume)()
    assert rig.files(job_id) == expected


def test_every_message_is_delivered_twice_more(rig, expected):
    job_id = rig.in_mid_job()
    open_tasks = tasks(rig.database, job_id)
    with broker.celery_app(rig.settings) as app:
        for task in open_tasks * 2:
            app.send_task(broker.TASK, (task.id,), queue=broker.COMPUTE, priority=broker.URGENT)
    rig.release()
    assert rig.files(job_id) == expected
    for task in open_tasks:
        rig.said(f"Task {task.id} is done or in other hands")


def test_the_broker_holds_a_bounded_window_and_a_second_dispatcher_is_harmless(rig, own_broker, expected, tmp_path):
    second = Command(["dispatcher"], tmp_path, rig.env | {"WELDWRIGHT_DATABASE_URL": rig.settings.database_url})
    try:
        second.wait_for_log("Started")
        job_ids = [rig.in_mid_job(), *(rig.submit() for _ in range(9))]
        rig.until(own_broker.messages)
        # Of 14 tasks: the window is three, and the dispatchers can both fill its last place.
        assert own_broker.messages() <= 4
        rig.release()
        assert [rig.files(job_id) for job_id in job_ids] == [expected] * 10
        assert "Traceback" not in second.log
    finally:
        second.stop()


@contextmanager
def rig_and_outage(folder):
    """SQLite goes away behind a lock, and PostgreSQL behind a relay that is cut."""
    with backends.own_database() as direct:
        if not direct:
            with Rig(folder) as rig, closing(sqlite3.connect(rig.data / "ledger.sqlite3", timeout=60)) as lock:
                yield rig, lambda: lock.execute("BEGIN EXCLUSIVE"), lock.rollback
            return
        with backends.relayed(direct) as (proxy, url), Rig(folder, {"WELDWRIGHT_DATABASE_URL": url}) as rig:
            yield rig, proxy.cut, proxy.mend


def test_the_database_is_away_for_ten_seconds(tmp_path, expected):
    with rig_and_outage(tmp_path) as (rig, take_away, bring_back):
        job_id = rig.in_mid_job()
        take_away()
        rig.release()
        time.sleep(10)
        bring_back()
        assert rig.files(job_id) == expected
        assert "ended with status" not in rig.log
        assert "Traceback" not in rig.log
