"""Spreads the making of sheets over the machine's cores."""

import os
import signal
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from importlib import import_module
from typing import TYPE_CHECKING

from weldwright_cli.loading import loading

if TYPE_CHECKING:
    from weldwright.reports.sheets.making import Runner

#: Each takes about 300 MB while it sets a chunk of the PDF.
_MOST_PROCESSES = 8


@contextmanager
def on_every_core() -> Iterator["Runner"]:
    """Gives a function like `map`. No process starts until it is called."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    with ExitStack() as stack:

        def spread(function: Callable[[bytes], bytes], chunks: list[bytes]) -> Iterator[bytes]:
            processes = min(cores, len(chunks), _MOST_PROCESSES)
            if processes < 2:
                return map(function, chunks)
            from concurrent.futures import ProcessPoolExecutor
            from multiprocessing import get_context

            stack.close()
            # A fork would copy Arrow's threads' locks.
            pool = ProcessPoolExecutor(processes, get_context("spawn"), _start_process)
            stack.callback(pool.shutdown, cancel_futures=True)
            return pool.map(function, chunks)

        yield spread


def _start_process() -> None:
    # On Ctrl-C it is to end without a word.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    with loading():
        import_module("weldwright.reports.sheets.making")
