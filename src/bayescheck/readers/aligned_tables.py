"""Tables whose columns are lined up by spaces, as R, jamovi and Pandoc print them."""

import re
from itertools import pairwise

from bayescheck.readers.blocks import Cell, Table
from bayescheck.text.table_headings import has_letter, may_head_other_tests, names_df_or_p

_MAX_LINE = 400
_MAX_NOTE_LINES = 4
_MAX_TITLE_LINES = 4
_PROMPT = re.compile(r"(?:##|#>) ?")  # before each line of knitr's output
_RULE = re.compile(r"[-=_─━═ +]*[-=_─━═]{3}[-=_─━═ +]*")
_TYPES = re.compile(r"[* ]*(?:<\w{3,4}> *)+")  # <chr> <dbl>, under a tibble's header
_NUMBER = r"[<>]?[-−]?(?:\d[\d,]*\.?\d*|\.\d+)(?:[eE][-+]?\d+)?"
_ROW = re.compile(rf"(?:^| ){_NUMBER}\S{{0,3}} +(?:[<>*+.]+ +)?{_NUMBER}|^ *(?:Resid|Error|Total)\S* +\d+ *$")
_SENTENCE = re.compile(r"[a-z]{2} [a-z]{2,} [a-z]{2,} [a-z]{2}|=")
_NOTE = re.compile(
    r"---|Signif\. codes|Note|Residual standard error|P value adjustment|Sphericity corr|Degrees-of|Results are"
)
_MARKS = re.compile(r"[*+.ᵃᵇ ]*")
# Where the spaces have been lost, a header is cut into these names, or else into words.
_NAME = re.compile(r"(?:Sum of|Sum|Mean|Std\.|num|den|Error|approx|Chi|LR|Resid\.) \S+|[Ftz] value|\S+")
_VALUE = re.compile(rf"(?<!\S)(?:< )?{_NUMBER}(?:(?<=,) {_NUMBER})?(?: ?[*+]{{1,3}}| \.)?(?!\S)")


def aligned_table_at(lines: list[str], index: int) -> tuple[Table, int] | None:
    """The table whose header is that line, and how many lines it takes. Only a table of tests is taken for one."""
    header = _bare(lines[index])
    if not 4 < len(header) < _MAX_LINE or not _is_header(header):
        return None
    rows, end = [], index + 1
    while end < len(lines):
        line = _bare(lines[end])
        if _is_row(line) or _is_label(lines, end):
            rows.append(line)
        elif line.strip() == "---" or not (_RULE.fullmatch(line) or _TYPES.fullmatch(line)):
            break
        end += 1
    if not rows:
        return None
    is_aligned = any("  " in line.strip() or line.startswith("  ") for line in (header, *rows))
    cells = _by_place(header, rows) if is_aligned else _by_count(header, rows)
    table = Table([list(map(Cell, row)) for row in cells], _title(lines, index), _note(lines, end))
    return (table, end - index) if cells else None


def _bare(line: str) -> str:
    line = line.replace("\xa0", " ").rstrip()
    prompt = _PROMPT.match(line)
    return line[prompt.end() :] if prompt else line


def _is_header(line: str) -> bool:
    if "\t" in line or not names_df_or_p(line) or _SENTENCE.search(line.replace("  ", "|")) or _ROW.search(line):
        return False
    return has_letter(line) or may_head_other_tests(line)


def _is_row(line: str) -> bool:
    is_prose = _SENTENCE.search(line) and "  " not in line.strip()
    return len(line) < _MAX_LINE and bool(_ROW.search(line)) and not is_prose and not _NOTE.match(line.lstrip())


def _is_label(lines: list[str], index: int) -> bool:
    """A line of words between two rows."""
    line = _bare(lines[index]).strip()
    if not line[:1].isalpha() or line.endswith((".", ":")) or _NOTE.match(line) or _is_header(line):
        return False
    return index + 1 < len(lines) and "  " in lines[index + 1].strip() and _is_row(_bare(lines[index + 1]))


def _by_place(header: str, rows: list[str]) -> list[list[str]]:
    """Columns part where every line has a space."""
    lines = [header, *rows]
    filled = {place for line in [header, *filter(_is_row, rows)] for place, sign in enumerate(line) if sign != " "}
    starts = [place for place in sorted(filled) if place - 1 not in filled]
    pieces = [[line[start:end].strip() for line in lines] for start, end in pairwise([0, *starts[1:], _MAX_LINE])]
    # Whether the header has a single space before each piece.
    is_close = [
        bool(header[max(start - 2, 0) : start].strip() and header[start : start + 1].strip()) for start in starts
    ]
    kept = [0]
    for index in range(1, len(starts)):
        before = [line[kept[-1] : starts[index]].strip() for line in lines]
        if any(before[1:]) and not any(pieces[index][1:]):  # a header's word goes with the next, as R sets them right
            is_one = is_close[index] and not any(is_close[index + 1 : index + 2])
        else:
            is_one = _are_one_column(before, pieces[index], is_close[index], is_first=len(kept) == 1)
        kept += [] if is_one else [starts[index]]
    cut = [[line[start:end].strip() for start, end in pairwise([*kept, _MAX_LINE])] for line in lines]
    return [cut[0], *(cells if _is_row(row) else [row.strip()] for cells, row in zip(cut[1:], rows, strict=True))]


def _are_one_column(before: list[str], after: list[str], is_close: bool, *, is_first: bool) -> bool:
    """A space inside a header or a cell may happen to be free in every line: F value, 2, 10, < .001, 3.9 **."""
    if not any(before[1:]):
        return is_close or not after[0]
    if any(cell.endswith((",", "<", ">")) for cell in before[1:]):
        return True
    if all(map(_MARKS.fullmatch, after[1:])):
        return not (before[0] and after[0])
    return is_first and not after[0] and not any(map(_VALUE.fullmatch, after[1:]))


def _by_count(header: str, rows: list[str]) -> list[list[str]]:
    """R leaves a row's last cells blank, and does not head its labels."""
    cells = []
    for row in rows:
        label, _, rest = row.partition(" ")
        if _VALUE.sub("", rest).strip():
            return []
        cells.append([label, *_VALUE.findall(rest)])
    names, width = _NAME.findall(header), max(map(len, cells))
    return [[""] * (width - len(names)) + names, *cells] if width - len(names) in (0, 1) else []


def _title(lines: list[str], header: int) -> str:
    """The words above it, such as "Independent Samples T-Test" or "Response: recall"."""
    for line in reversed(lines[max(header - _MAX_TITLE_LINES, 0) : header]):
        line = _bare(line).strip()
        if _ROW.search(line) or line.endswith(".") or line.startswith(("```", "~~~", ">", "#")):
            break
        if line and not _RULE.fullmatch(line):
            return line
    return ""


def _note(lines: list[str], end: int) -> str:
    following = [_bare(line).strip() for line in lines[end : end + 2 * _MAX_NOTE_LINES]]
    notes = []
    for line in filter(None, following):
        if not _NOTE.match(line):
            break
        notes += [] if line.startswith(("---", "Signif")) else [line.rstrip(".") + "."]
    return " ".join(notes)
