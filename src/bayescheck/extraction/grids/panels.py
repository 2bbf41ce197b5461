"""A table's panels: runs of rows under one header, and which columns serve each statistic."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from bayescheck.extraction.adjustment import heads_adjusted_p
from bayescheck.extraction.grids.cell_values import is_data
from bayescheck.extraction.grids.column_headers import Header, Role, read_header, read_header_cell
from bayescheck.text.patterns import Pattern

Row = Sequence[str]
_TESTS = (Role.STATISTIC, Role.OTHER_TEST)
_SYMBOL = Pattern(r"(?!(?i:n\W?[sa])) \p{L} \S{0,3}")  # M  SD  β
# Heads a column whose cells name their own test.
_ANY_TEST = Pattern(
    r"(?i) (?:test\s)? statistics? (?:\s?\(df\))? | (?:statistical\s)? tests? (?:\s(?:value|result)s?)?"
)


@dataclass(slots=True)
class Panel:
    """`titles` are the words above each column's header, such as the measure that it is about."""

    headers: list[Header]
    titles: list[str]
    adjusted: set[int]  # the columns whose header marks a p as adjusted
    rows: list[tuple[int, Row]] = field(default_factory=list)

    def columns(self, *roles: Role) -> list[int]:
        return [index for index, header in enumerate(self.headers) if header.role in roles]


def panels(rows: Sequence[Row]) -> Iterator[Panel]:
    """The panels that have a t or F column."""
    panel: Panel | None = None
    heading: list[tuple[int, Row]] = []
    for number, row in enumerate(rows):
        if not _is_data_row(row):
            heading.append((number, row))
            continue
        if heading and (opened := _open_panel([cells for _, cells in heading[-6:]], panel is None)):
            if panel:
                yield panel
            panel = opened
        elif panel:
            panel.rows += heading
        heading = []
        if panel:
            panel.rows.append((number, row))
    if panel:
        yield panel


def p_column(panel: Panel, column: int, row: Row) -> int | None:
    """The first p to the right of a statistic, unless another test has a better claim to it."""
    tests, p_columns = panel.columns(*_TESTS), panel.columns(Role.P)
    if len(tests) == len(p_columns) == 1:
        return p_columns[0]
    if not p_columns or p_columns[0] < tests[0]:
        return None
    after = next((index for index in p_columns if index > column), None)
    if after is None:
        return None
    previous = max((index for index in p_columns if index < column), default=-1)
    rivals = [index for index in tests if previous < index < after and row[index] not in ("", row[column])]
    if after + 1 in p_columns and rivals:  # F, F, p, p
        return None
    return None if any(index > column for index in rivals) else after


def df_columns(panel: Panel, column: int, row: Row) -> tuple[int, ...]:
    """The one or two columns that hold the df of a statistic."""
    groups = _df_groups(panel)
    tests = panel.columns(*_TESTS)
    if len(groups) == len(tests):
        return groups[tests.index(column)]
    if len(groups) != 1:
        return _under_same_title(panel, column, groups)
    filled = [panel.headers[index] for index in tests if is_data(row[index])]
    if len(filled) == 1 or (groups[0][0] < tests[0] and len({header.test for header in filled}) == 1):
        return groups[0]
    return ()


def _df_groups(panel: Panel) -> list[tuple[int, ...]]:
    groups: list[tuple[int, ...]] = [(index,) for index in panel.columns(Role.DF)]
    firsts, seconds = panel.columns(Role.DF1), panel.columns(Role.DF2)
    if len(firsts) == len(seconds):
        groups += zip(firsts, seconds, strict=True)
    elif len(groups) == len(seconds):  # df and Error df
        groups = [(*first, second) for first, second in zip(groups, seconds, strict=True)]
    elif not seconds:
        groups += [(index,) for index in firsts]
    elif not groups and not firsts:
        groups = [(index,) for index in seconds]
    return sorted(groups)


def _under_same_title(panel: Panel, column: int, groups: list[tuple[int, ...]]) -> tuple[int, ...]:
    title = panel.titles[column]
    same = [group for group in groups if title and panel.titles[group[0]] == title]
    tests = [index for index in panel.columns(*_TESTS) if panel.titles[index] == title]
    return same[0] if len(same) == len(tests) == 1 else ()


def _is_data_row(row: Row) -> bool:
    if not any(is_data(cell) and not _is_bracketed(cell) for cell in row[1:]):
        return False
    return not any(read_header_cell(cell).role in (Role.STATISTIC, Role.P) for cell in row[1:] if cell[:1] in "FtpP")


def _is_bracketed(cell: str) -> bool:
    return cell.startswith("(") and cell.endswith(")")


def _open_panel(heading: list[Row], is_first: bool) -> Panel | None:
    """A new panel, if the rows name a statistic; an empty one, if they give the columns other meanings."""
    # A row that only names a group of rows is no part of any column's header.
    heading = [row for row in heading if len(set(row[1:]) - {row[0], ""}) > 0 or not row[0]]
    while len(heading) > 1 and _names_a_group(heading[-1], heading[:-1]):
        heading.pop()
    if not heading:
        return None
    stacks = [list(dict.fromkeys(filter(None, column))) for column in zip(*heading, strict=True)]
    headers = [read_header(stack) for stack in stacks]
    headers[0] = headers[0] if headers[0].role is not Role.STATISTIC or headers[0].figures else Header(Role.OTHER)
    roles = {header.role for header in headers}
    if Role.P in roles and Role.STATISTIC not in roles:
        for index, stack in enumerate(stacks):
            if index and stack and _ANY_TEST.fullmatch(stack[-1]):
                headers[index] = Header(Role.STATISTIC)
                roles.add(Role.STATISTIC)
    has_symbols = len(set(filter(_SYMBOL.fullmatch, heading[-1][1:]))) > 1
    if Role.STATISTIC in roles or (not is_first and (has_symbols or roles != {Role.OTHER})):
        adjusted = {index for index, stack in enumerate(stacks) if heads_adjusted_p(" ".join(stack[-2:]))}
        return Panel(headers, [stack[0] if len(stack) > 1 else "" for stack in stacks], adjusted)
    return None


def _names_a_group(row: Row, above: list[Row]) -> bool:
    """Whether a row is one centred title below the header proper."""
    words = set(row) - {""}
    if len(words) != 1 or read_header_cell(words.pop()).role is not Role.OTHER or any(map(_is_bracketed, row)):
        return False
    return any(read_header_cell(cell).role is Role.STATISTIC for cells in above for cell in cells)
