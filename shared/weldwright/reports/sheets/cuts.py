"""Where a job's sheets are cut into volumes, each a file that stands alone, and into chunks that are made apart."""

import numpy as np
import pyarrow as pa

from weldwright import arrow
from weldwright.engine import CHUNK_ROWS
from weldwright.engine.chunks import sharing
from weldwright.mechanics.arrays import Ints
from weldwright.reports.files import HTML, PDF, VOLUME

#: Connections in a chunk. Typst takes about 3 MB for each, and one of HTML is larger, to start fewer checks.
CHUNK = {PDF: 40, HTML: 250}


class Cuts:
    """Of a typed table, or of its checked rows. A volume or a chunk is a range of the sheets.

    No sheet is split, so a standard detail with more connections than a chunk or a volume holds has one to itself.
    """

    def __init__(self, table: pa.Table) -> None:
        sheet = sharing(table)
        self._by_sheet = np.lexsort((arrow.to_numpy(table["order"]), sheet))
        firsts = np.unique(arrow.to_numpy(table["connection"]), return_index=True)[1]
        #: How many rows and connections come before each sheet, and after the last.
        self._rows, self._marks = (
            np.append(0, np.unique(each, return_counts=True)[1].cumsum()) for each in (sheet, sheet[firsts])
        )
        self.sheets = range(len(self._rows) - 1)
        self.volumes = _runs(self.sheets, (self._marks, VOLUME))

    def chunks(self, name: str, number: int) -> list[range]:
        return _runs(self.volumes[number - 1], (self._marks, CHUNK[name]), (self._rows, CHUNK_ROWS))

    def rows(self, sheets: range) -> Ints:
        """Their places in the table, sheet by sheet."""
        return self._by_sheet[self._rows[sheets.start] : self._rows[sheets.stop]]

    def connections(self, sheets: range) -> int:
        return int(self._marks[sheets.stop] - self._marks[sheets.start])


def count_volumes(table: pa.Table) -> int:
    return len(Cuts(table).volumes) if table.num_rows > VOLUME else 1


def _runs(sheets: range, *limits: tuple[Ints, int]) -> list[range]:
    """Runs of sheets, each as long as the limits allow. A limit is a running count, and the most that it may rise."""
    runs, start = [], sheets.start
    while start < sheets.stop:
        fits = min(int(np.searchsorted(counts, counts[start] + most, side="right")) - 1 for counts, most in limits)
        runs.append(range(start, min(max(fits, start + 1), sheets.stop)))
        start = runs[-1].stop
    return runs
