"""The `weldwright` command. Each command imports what it needs when it runs, so that `--help` is quick."""

import io
import os
import sys
import traceback
from typing import Any

import click

from weldwright.errors import InputError
from weldwright.version import __version__
from weldwright_cli import services
from weldwright_cli.check import check
from weldwright_cli.diff import diff
from weldwright_cli.keys import keys
from weldwright_cli.pipes import outlive_readers
from weldwright_cli.submit import submit
from weldwright_cli.table import table
from weldwright_cli.template import template
from weldwright_cli.verdict import plain_text


class _Failure(click.ClickException):
    #: 1 is for a job that was done and has failing rows.
    exit_code = 2


class _Commands(click.Group):
    def main(self, *args: Any, **kwargs: Any) -> Any:
        # A Windows console or pipe may lack characters that marks and messages hold.
        if isinstance(sys.stdout, io.TextIOWrapper):
            sys.stdout.reconfigure(errors="replace")
        outlive_readers()
        # Work is spread over processes; NumPy's own threads would only compete with them.
        os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
        # On Windows, Click would take "Tower [Rev B].csv" for a pattern, and find "Tower B.csv".
        kwargs["windows_expand_args"] = False
        return super().main(*args, **kwargs)

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except (click.ClickException, click.exceptions.Exit):
            raise
        except (click.Abort, KeyboardInterrupt):
            raise _Failure("Stopped before the end.") from None
        except InputError as error:
            raise _Failure("\n".join(map(plain_text, str(error).split("\n")))) from None
        except OSError as error:
            raise _Failure(f"{error.filename}: {error.strerror}." if error.filename else str(error)) from None
        except Exception:
            traceback.print_exc()
            raise _Failure(
                "Weldwright has a fault, shown above. Nothing that this run wrote can be relied on."
            ) from None


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, prog_name="weldwright")
def main() -> None:
    """Check and size welds to AISC 360."""


for command in (check, submit, template, table, diff, keys, *services.COMMANDS):
    main.add_command(command)
