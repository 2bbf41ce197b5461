"""Where a command's output goes: checked before the work, written after it."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from itertools import count
from pathlib import Path

import pandas as pd

from bayescheck.commands.messages import say
from bayescheck.model.audit_tables import Audit, companion_paths, longest_table
from bayescheck.output.atomic import check_writable, file_identity
from bayescheck.output.report import check_report_name, write_report
from bayescheck.output.write import WORKSHEET_ROWS, check_format, write_audit
from bayescheck.pipeline.inputs import Input
from bayescheck.pipeline.loading import HEAD_BYTES, why_skipped


@dataclass(frozen=True)
class Destination:
    output: Path | None
    report: Path | None
    with_companions: bool = True

    def __post_init__(self) -> None:
        if self.output:
            check_format(self.output)
        if self.report:
            check_report_name(self.report)

    def paths(self) -> list[Path]:
        companions = companion_paths(self.output) if self.output and self.with_companions else ()
        return [path for path in (self.output, *companions, self.report) if path]

    def beside_table(self, table: Path) -> "Destination":
        """From x.csv to x.json, the companions are the input's own, and already in place."""
        shared = (
            self.output and table.name and companion_paths(table.absolute()) == companion_paths(self.output.absolute())
        )
        return replace(self, with_companions=not shared)

    def check_against(self, inputs: Iterable[Path | None]) -> None:
        check_writable(self.paths(), filter(None, inputs))

    def check_against_papers(self, inputs: list[Input], overrides: Path | None) -> list[Input]:
        """The inputs less the output of an earlier run that lies among them, which may be replaced."""
        ours = {identity for path in self.paths() if (identity := file_identity(path))}
        papers = [item for item in inputs if not (ours and _is_earlier_output(item, ours))]
        self.check_against([overrides, *(item.content for item in papers if isinstance(item.content, Path))])
        return papers

    def with_room_for(self, audit: Audit) -> "Destination":
        """An audit's size is known only at its end, and hours of reading should not be lost to a full worksheet."""
        if not self.output or self.output.suffix.lower() != ".xlsx" or longest_table(audit) <= WORKSHEET_ROWS:
            return self
        stem = self.output.stem
        candidates = (self.output.with_name(f"{stem}{f'-{n}' if n > 1 else ''}.csv") for n in count(1))
        free = next(path for path in candidates if not any(each.exists() for each in (path, *companion_paths(path))))
        say(f"{longest_table(audit):,} rows are more than a worksheet holds, so they go to {free} instead.")
        return replace(self, output=free)

    def deliver(self, audit: Audit, typed: pd.DataFrame | None = None) -> list[Path]:
        """Writes or shows the audit, and returns the files written. `typed` is as for `write_audit`."""
        ours = audit if typed is None else replace(audit, results=typed)
        if self.output:
            flat_and_alone = companion_paths(self.output) and not self.with_companions
            write_audit(Audit(audit.results) if flat_and_alone else audit, self.output, typed)
        else:
            from bayescheck.commands.terminal_table import show_results

            show_results(ours.results)
        if self.report:
            write_report(ours, self.report)
        return replace(self, with_companions=self.with_companions and len(audit.documents) > 0).paths()


def _is_earlier_output(item: Input, outputs: set[tuple[int, int] | str]) -> bool:
    if item.named_by_user or not isinstance(item.content, Path) or file_identity(item.content) not in outputs:
        return False
    try:
        with item.content.open("rb") as file:
            return bool(why_skipped(item.name, file.read(HEAD_BYTES)))
    except OSError:
        return False
