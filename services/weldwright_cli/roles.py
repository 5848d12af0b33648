"""Runs one service in this process, whether its own command or the supervisor started it."""

from collections.abc import Callable

from weldwright_cli.ledger import open_ledger
from weldwright_cli.loading import loading
from weldwright_jobs.service import start_logging
from weldwright_jobs.settings import Settings


def run_gateway(
    settings: Settings, host: str, port: int, on_ready: Callable[[str], None], *, wait_for_key: bool = False
) -> None:
    start_logging(settings, "gateway")
    open_ledger(settings).close()
    with loading():
        from weldwright_gateway.server import run

    run(settings, host, port, on_ready, wait_for_key=wait_for_key)


def run_role(settings: Settings, role: str, name: str) -> None:
    settings.required("database_url")
    settings.required("broker_url")
    start_logging(settings, name)
    database = open_ledger(settings)
    if role == "dispatcher":
        with loading():
            from weldwright_workers.dispatcher import Dispatcher

        Dispatcher(settings, database).run()
    elif role == "worker":
        with loading():
            from weldwright_workers import worker

        worker.run(settings, database)
    else:
        with loading():
            from weldwright_results import service

        service.run(settings, database)
