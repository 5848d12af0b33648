"""Spreads the making of sheets over the machine's cores."""

import os
import signal
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from typing import TYPE_CHECKING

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
            # A fork would copy Arrow's threads' locks. On Ctrl-C each process is to end without a word.
            quietly = signal.SIGINT, signal.SIG_DFL
            pool = ProcessPoolExecutor(processes, get_context("spawn"), signal.signal, quietly)
            stack.callback(pool.shutdown, cancel_futures=True)
            return pool.map(function, chunks)

        yield spread
