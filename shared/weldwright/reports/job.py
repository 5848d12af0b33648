"""A job that has been checked: all that the output files are made from."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from datetime import datetime
from functools import cached_property
from typing import Any

import pyarrow as pa

from weldwright.collation import Collation, checks_table, collate
from weldwright.intake.formats import Source
from weldwright.options import Options
from weldwright.project import Project
from weldwright.reports.kiss.fabricator import KissFile
from weldwright.reports.kiss.labor import Labor, add_labor
from weldwright.reports.profile import Profile
from weldwright.reports.sheets.cuts import count_volumes
from weldwright.takeoff import Rates


@dataclass(frozen=True)
class JobFacts:
    """What a title block says of a job."""

    #: The list's file name.
    name: str
    sha256: str
    forces_sha256: str | None
    version: str
    created: datetime
    options: Options
    project: Project = field(default_factory=Project, kw_only=True)


@dataclass(frozen=True)
class CheckedJob(JobFacts):
    rates: Rates
    profile: Profile | None
    notices: tuple[str, ...]
    #: Every chunk's checked rows, in any order.
    rows: pa.Table
    #: Each chunk's checks, and each chunk's typed table, in any order. They are large, and few files need them.
    checks: Callable[[], Iterable[pa.Table]]
    inputs: Callable[[], Iterable[pa.Table]]
    #: The list as it was given.
    source: Callable[[], Source] = field(default=tuple, kw_only=True)
    #: The fabricator's own.
    kiss: KissFile | None = field(default=None, kw_only=True)

    @cached_property
    def collation(self) -> Collation:
        return collate(self.rows, self.options, self.rates, self.inputs)

    @cached_property
    def labor(self) -> Labor | None:
        if self.kiss is None:
            return None
        per_piece = self.options.kiss_count != "total"
        return add_labor(self.kiss, self.collation.connections, self.options.units, per_piece=per_piece)

    @property
    def all_checks(self) -> pa.Table:
        """The columns of checks.csv, in one table."""
        return checks_table(pa.concat_tables(self.checks()))

    @cached_property
    def _volumes(self) -> int:
        return count_volumes(self.rows)

    @property
    def summary(self) -> dict[str, Any]:
        notices = [*self.notices, *(self.labor.notices() if self.labor else ())]
        return {**self.collation.summary, "notices": notices, "volumes": self._volumes}
