"""`weldwright check`: the whole job in this process."""

import sys

import click

from weldwright.errors import InputError
from weldwright.reports.folder import write_files
from weldwright_cli.cores import on_every_core
from weldwright_cli.job_options import JobArguments, job_options
from weldwright_cli.loading import loading
from weldwright_cli.output import warn_of_stale_files
from weldwright_cli.progress import progress_bar, sheets_bar
from weldwright_cli.verdict import print_verdict


@click.command()
@job_options
def check(job: JobArguments) -> None:
    """Check and size every weld in FILE, a connection list or an IFC model.

    Exit codes: 0, all rows pass; 1, there are failures or input errors, or with --strict anything is unchecked; 2, no
    results could be made.
    """
    with loading():
        from weldwright.intake.formats.paths import read_file
        from weldwright.job import run_job

    with progress_bar() as progress:
        checked = run_job(
            read_file(job.file),
            job.file.name,
            job.options,
            project=job.project,
            rates=job.rates,
            profile=job.profile,
            forces=read_file(job.forces) if job.forces else None,
            kiss=read_file(job.kiss) if job.kiss else None,
            progress=progress,
        )
    with on_every_core() as run, sheets_bar() as told:
        written, refusals = write_files(checked, job.out, job.files, run, told)
    code = print_verdict(checked.summary, job.out)
    warn_of_stale_files(job.out, written)
    if refusals:
        raise InputError("\n".join(refusals))
    sys.exit(code)
