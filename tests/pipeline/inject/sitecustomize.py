"""Faults for the services that a test starts with this folder on PYTHONPATH. The product knows nothing of them.

FAULTS names a folder. While it holds a file `hold-POINT`, a process that reaches POINT leaves a file `at-POINT-PID` and
waits. While it holds `raise-POINT`, such a process raises. A connection whose id starts with KILL kills whoever checks
it, and one with RAISE raises.
"""

import os
import signal
import sys
import time
from importlib.machinery import PathFinder
from pathlib import Path


def reach(point):
    folder = Path(os.environ["FAULTS"])
    if (folder / f"raise-{point}").exists():
        raise MemoryError("injected")
    if (folder / f"hold-{point}").exists():
        (folder / f"at-{point}-{os.getpid()}").touch()
        while (folder / f"hold-{point}").exists():
            time.sleep(0.02)


def patch_worker(worker):
    check_rows, split = worker.check_rows, worker.split

    def faulty_check_rows(chunk, options):
        ids = [id or "" for id in chunk["id"].to_pylist()]
        if any(id.startswith("KILL") for id in ids):
            os.kill(os.getpid(), signal.SIGKILL)
        if any(id.startswith("RAISE") for id in ids):
            raise ZeroDivisionError("injected")
        # The first chunk gets through, so that a fault finds the job part done.
        if chunk["order"][0].as_py() > 0:
            reach("compute")
        return check_rows(chunk, options)

    def faulty_split(table, rows):
        for number, chunk in enumerate(split(table, rows)):
            if number == 2:
                reach("intake")
            yield chunk

    worker.check_rows, worker.split = faulty_check_rows, faulty_split


def patch_results(service):
    write_file = service.write_file

    def faulty_write_file(name, job, out):
        reach(name)
        write_file(name, job, out)

    service.write_file = faulty_write_file
    # So that the example's files pass through the temporary folder, as a large job's do.
    service._IN_MEMORY_BYTES = 10_000


def patch_sheets(sheets):
    make_piece = sheets.make_piece

    def faulty_make_piece(*arguments):
        reach("sheets")
        return make_piece(*arguments)

    sheets.make_piece = faulty_make_piece


def patch_cuts(cuts):
    if "SMALL_VOLUMES" in os.environ:
        cuts.VOLUME, cuts.CHUNK = 4, {"calcs.pdf": 2, "calcs.html": 4}


PATCHES = {
    "weldwright_workers.worker": patch_worker,
    "weldwright_workers.sheets": patch_sheets,
    "weldwright_results.service": patch_results,
    "weldwright.reports.sheets.cuts": patch_cuts,
}
#: Modules that are to seem not installed, as on Windows.
ABSENT = os.environ.get("ABSENT_MODULES", "").split()


class Finder:
    @staticmethod
    def find_spec(name, path, target=None):
        if name in ABSENT:
            raise ModuleNotFoundError(f"No module named {name!r}", name=name)
        if name not in PATCHES:
            return None
        spec = PathFinder.find_spec(name, path)
        execute = spec.loader.exec_module

        def execute_and_patch(module):
            execute(module)
            PATCHES[name](module)

        spec.loader.exec_module = execute_and_patch
        return spec


sys.meta_path.insert(0, Finder)
