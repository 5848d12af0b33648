"""`weldwright submit`: the same job as `check`, done by a running service."""

import sys
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING

import click

from weldwright.errors import InputError
from weldwright_cli.job_options import FLAGS, JobArguments, job_options
from weldwright_cli.output import warn_of_stale_files
from weldwright_cli.progress import progress_bar
from weldwright_cli.verdict import print_verdict

if TYPE_CHECKING:
    from weldwright_cli.client import Client, Job

_UNPROCESSABLE = 422


@click.command()
@job_options
@click.option(
    "--url",
    envvar="WELDWRIGHT_URL",
    default="http://127.0.0.1:8000",
    show_default=True,
    show_envvar=True,
    help="The gateway.",
)
@click.option("--key", envvar="WELDWRIGHT_KEY", show_envvar=True, help="An API key, where keys are on.")
def submit(job: JobArguments, url: str, key: str | None) -> None:
    """Send FILE, a connection list, to a running service, and download the results.

    Exits as `check` does. Ctrl-C cancels the job.
    """
    from weldwright_cli.client import ApiError, Client

    try:
        with Client(url, key) as client:
            sys.exit(_run(client, job, url))
    except ApiError as error:
        raise InputError(str(error)) from None


def _run(client: "Client", job: JobArguments, url: str) -> int:
    from weldwright_cli.client import ApiError

    # As they were typed: the client takes files and not their text, and what was not given is left to the project.
    typed = click.get_current_context().params
    given = {name: typed[name] for name in (*FLAGS, "cases", "project", "rates", "profile", "model_map", "kiss")}
    with progress_bar() as progress:
        sent = client.submit(job.file, **given, forces=job.forces, with_files=job.keywords)
        kept = f"The service keeps the job and its files at {url.rstrip('/')}/#/jobs/{sent.id}"
        try:
            ended = client.wait(sent.id, progress=progress)
        except KeyboardInterrupt:
            with suppress(ApiError):
                client.cancel(sent.id)
            raise
        except ApiError as error:
            raise InputError(f"{error}\n{kept}") from None
    if ended.summary is None:
        raise InputError(ended.error or f"Job {ended.id} was canceled.")

    refusals = _download(client, ended, job.out)
    code = print_verdict(dict(ended.summary), job.out)
    warn_of_stale_files(job.out, set(ended.files) - set(refusals))
    if refusals:
        raise InputError("\n".join([*refusals.values(), kept]))
    return code


def _download(client: "Client", job: "Job", folder: Path) -> dict[str, str]:
    """Saves every file that can be saved, and gives a sentence about each of the others."""
    from weldwright_cli.client import ApiError

    refusals = {}
    for place, name in enumerate(job.files):
        try:
            client.download(job.id, folder, [name])
        except OSError as error:
            refusals[name] = f"{name} was not written: {error.strerror}."
        except (ApiError, InputError) as refusal:
            refusals[name] = f"{name} was not written. {refusal}"
            if isinstance(refusal, ApiError) and refusal.status != _UNPROCESSABLE:
                # The fault is the gateway's and not this file's, so the rest would only wait for it in turn.
                return refusals | {later: f"{later} was not written." for later in job.files[place + 1 :]}
    return refusals
