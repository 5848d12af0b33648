"""The commands that run the service: all of it at once, or one part each."""

import os
from pathlib import Path

import click

_MOST_DEFAULT_WORKERS = 8

_host = click.option("--host", default="127.0.0.1", show_default=True, help="Any address but loopback needs API keys.")
_port = click.option(
    "--port", type=click.IntRange(0, 65535), default=8000, show_default=True, help="0 takes any free port."
)


def _announce(url: str) -> None:
    click.echo(f"Weldwright is ready at {url} (Ctrl-C stops it)")


@click.command()
@_host
@_port
@click.option(
    "--data",
    type=click.Path(file_okay=False, path_type=Path),
    help="The folder that keeps the jobs.  [default: weldwright-data]",
)
@click.option("--workers", type=click.IntRange(min=1), help="Worker processes.  [default: one a core, from 2 to 8]")
def serve(host: str, port: int, data: Path | None, workers: int | None) -> None:
    """Run the web page, the API and every service behind them."""
    from weldwright_cli import supervisor
    from weldwright_cli.ledger import data_folder, settings_for

    # At least two, so that a small job need not wait while a large list is read.
    workers = workers or min(max(os.cpu_count() or 0, 2), _MOST_DEFAULT_WORKERS)
    supervisor.serve(settings_for(data), data_folder(data), host, port, workers, _announce)


@click.command()
@_host
@_port
@click.option("--wait-for-key", is_flag=True, help="With no key in force, start locked and say so, rather than exit.")
def gateway(host: str, port: int, wait_for_key: bool) -> None:
    """Run the web page and the API alone. Needs WELDWRIGHT_DATABASE_URL."""
    from weldwright_cli.roles import run_gateway
    from weldwright_jobs.settings import Settings

    run_gateway(Settings.from_environment(), host, port, _announce, wait_for_key=wait_for_key)


def _role_command(role: str, purpose: str) -> click.Command:
    @click.command(role, help=f"{purpose}\n\nNeeds WELDWRIGHT_DATABASE_URL and WELDWRIGHT_BROKER_URL.")
    def command() -> None:
        from weldwright_cli.roles import run_role
        from weldwright_jobs.settings import Settings

        run_role(Settings.from_environment(), role, role)

    return command


worker = _role_command("worker", "Run one worker, which uses one core.")
dispatcher = _role_command("dispatcher", "Run the dispatcher, which feeds the workers.")
results = _role_command("results", "Run the service that makes files and calls webhooks.")


@click.command()
def migrate() -> None:
    """Make or upgrade the tables in WELDWRIGHT_DATABASE_URL.

    Every service also does this as it starts.
    """
    from weldwright_cli.ledger import open_ledger
    from weldwright_jobs.migrations import HEAD
    from weldwright_jobs.settings import Settings

    open_ledger(Settings.from_environment()).close()
    click.echo(f"The database is at revision {HEAD}.")


@click.command()
@click.argument("role", type=click.Choice(["worker", "dispatcher", "results"]))
def health(role: str) -> None:
    """Exit 0 if such a service is alive on this host.

    Needs WELDWRIGHT_DATABASE_URL. For a frequent probe, WELDWRIGHT_HEALTH_FILE costs far less.
    """
    import socket

    from weldwright_jobs.database import Database
    from weldwright_jobs.health import live_services, problem
    from weldwright_jobs.settings import Settings

    database = Database(Settings.from_environment().required("database_url"))
    if trouble := problem(database):
        raise click.ClickException(trouble)
    if not live_services(database, socket.gethostname())[role]:
        raise click.ClickException(f"No {role} on this host has shown a sign of life lately.")
    click.echo(f"The {role} is alive.")


COMMANDS = (serve, gateway, worker, dispatcher, results, migrate, health)
