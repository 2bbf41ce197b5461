"""Turns the tables that were found into grids."""

from bayescheck.model.document import Grid
from bayescheck.readers.pdf.draft import Draft
from bayescheck.readers.pdf.lines import Line
from bayescheck.readers.pdf.repair import Repair
from bayescheck.readers.pdf.table_cells import read_cells
from bayescheck.readers.pdf.table_finder import PrintedTable
from bayescheck.readers.pdf.table_rules import read_rules


def read_grids(data: bytes, tables: list[PrintedTable], draft: Draft, repair: Repair) -> list[Grid]:
    """Their places are offsets in the draft."""
    rules = read_rules(data, [table.lines[0].page for table in tables])

    def text_of(lines: list[Line]) -> str:
        spans = map(draft.span_of, lines)
        return " ".join("".join(map(repair.edits.piece_at, range(start, end))) for start, end in spans)

    grids = []
    for table in tables:
        start, end = draft.span_of(table.lines[0])[0], draft.span_of(table.lines[-1])[1]
        characters = repair.examine_table(start, end)
        if rows := read_cells(characters, repair.edits, rules[table.lines[0].page]):
            grids.append(Grid(rows, start, end, text_of(table.caption), text_of(table.note)))
    return sorted(grids, key=lambda grid: grid.start)
