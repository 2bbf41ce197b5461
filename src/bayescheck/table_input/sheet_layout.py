"""Works out which of a table's columns holds what, from their names and a look at their cells."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from bayescheck.model.columns import RESULT_COLUMNS, names
from bayescheck.model.errors import BayescheckError
from bayescheck.model.kinds import KINDS
from bayescheck.table_input.column_names import USUAL_NAMES, simplified
from bayescheck.table_input.distinct_cells import Cells, quoted
from bayescheck.table_input.header import unique_names
from bayescheck.table_input.number_cells import table_marks
from bayescheck.table_input.number_text import Marks
from bayescheck.table_input.origin import Origin
from bayescheck.table_input.own_output import is_own_output
from bayescheck.table_input.word_cells import parse_comparator, parse_test
from bayescheck.text.result_shapes import ANY_TEST, T_OR_F

_SAMPLE_ROWS = 500
_NUMBER = r"^[^A-Za-z]*([tF]\s*[=<>][^A-Za-z]*)?\d[^A-Za-z]*([eE][-+]?\d+)?$"

_STATISTIC_ROLES = (*KINDS, "value")
_DF_ROLES = ("df", "df1", "df2")
STATISTICS_ROLES = frozenset(
    {*_STATISTIC_ROLES, *_DF_ROLES, "test", "comparator", "t_comparator", "F_comparator"}
    | {"p_reported", "p_comparator", "one_tailed", "tails", "raw"}
)
_ROLE_ALIASES = {"statistic": "value", "comparison": "comparator"}
_ADDED_TO_OURS = ("n", "n1", "n2")


@dataclass(frozen=True)
class SheetLayout:
    """A table, the column that it has for each role, and the way in which it writes numbers."""

    frame: pd.DataFrame
    columns: Mapping[str, str]
    marks: Marks
    origin: Origin
    own: bool
    _cells: dict[str, Cells] = field(default_factory=dict, init=False, repr=False, compare=False)

    def __contains__(self, role: str) -> bool:
        return role in self.columns

    def cells(self, role: str) -> Cells:
        if role not in self._cells:
            rows = len(self.frame)
            self._cells[role] = Cells.of(self.frame[self.columns[role]]) if role in self else Cells.blank(rows)
        return self._cells[role]

    @property
    def has_statistic(self) -> bool:
        return any(role in self for role in _STATISTIC_ROLES)

    @property
    def has_df(self) -> bool:
        return any(role in self for role in _DF_ROLES)

    @property
    def shape(self) -> str:
        taken = set(map(simplified, self.columns.values()))
        if self.own:
            return "bayescheck's output"
        if {"testcomp", "testvalue", "reportedp"} <= taken or {"statistic", "value", "reportedpvalue"} <= taken:
            return "statcheck's output"
        if "result" in taken and {"top", "fop"} & taken:
            return "JATSdecoder's output"
        return "a table of statistics" if self.has_statistic else "a column of results as printed"


def find_layout(frame: pd.DataFrame, chosen: Mapping[str, str], origin: Origin) -> SheetLayout:
    """`chosen` maps roles to columns, as --column does; an empty name says that the table has no such column."""
    frame = _plain(frame)
    own = is_own_output(frame)
    wanted = {role_named(role): name for role, name in chosen.items()}
    settled = {
        role: _column_named(name, frame, origin.name)
        for role, name in wanted.items()
        if not (own and role in STATISTICS_ROLES)
    }
    found = _own_columns(frame, settled) if own else _guess_columns(frame, settled, origin.name)
    columns = {role: name for role in USUAL_NAMES if (name := found.get(role)) is not None}
    telling = [columns[role] for role in (*_STATISTIC_ROLES, "p_reported") if role in columns]
    if own:
        telling += [column.name for column in RESULT_COLUMNS if column.kind == "logarithm" and column.name in frame]
    pairs = [columns[role] for role in _DF_ROLES if role in columns]  # in "2,15" the comma is no decimal mark
    return SheetLayout(frame, columns, table_marks(frame, telling, pairs, origin), origin, own)


def _plain(frame: pd.DataFrame) -> pd.DataFrame:
    """The same cells under distinct names of text, with rows counted from 0."""
    labels = ["_".join(map(str, label)) if isinstance(label, tuple) else str(label) for label in frame.columns]
    plain = frame.copy(deep=False)
    plain.attrs = {}
    plain.columns, plain.index = pd.Index(unique_names(labels), dtype="str"), pd.RangeIndex(len(frame))
    return plain


def role_named(name: str) -> str:
    wanted = simplified(name)
    by_role = {simplified(role): role for role in USUAL_NAMES} | _ROLE_ALIASES
    role = by_role.get(wanted) or next((role for role, usual in USUAL_NAMES.items() if wanted in usual), None)
    if role is None:
        roles = ", ".join(USUAL_NAMES).replace("p_reported", "p")
        raise BayescheckError(f"--column cannot set {quoted(name)}. The names before = are: {roles}.")
    return role


def _column_named(name: str, frame: pd.DataFrame, table: str) -> str | None:
    if not name:
        return None
    for same in (str, lambda text: " ".join(text.casefold().split()), simplified):
        found = [column for column in frame.columns if same(column) == same(name)]
        if len(found) == 1:
            return found[0]
    raise BayescheckError(f"{table} has no column {quoted(name)}. Its columns are: {column_list(frame)}.")


def column_list(frame: pd.DataFrame) -> str:
    return ", ".join(map(quoted, frame.columns[:60])) + ", ..." * (len(frame.columns) > 60)


def _own_columns(frame: pd.DataFrame, settled: Mapping[str, str | None]) -> dict[str, str | None]:
    ours = [name for name in names(RESULT_COLUMNS) if name in USUAL_NAMES]
    columns: dict[str, str | None] = {role: role for role in ours if role in frame}
    for role in (*_ADDED_TO_OURS, "source"):  # R reads our byte-order mark into the name `source`
        wanted = USUAL_NAMES[role] if role != "source" else ("source",)
        columns.setdefault(role, next(iter(_candidates(frame, role, wanted)), None))
    return {**columns, **settled}


def _guess_columns(frame: pd.DataFrame, settled: Mapping[str, str | None], table: str) -> dict[str, str | None]:
    columns = dict(settled)
    for role, usual in USUAL_NAMES.items():
        if role in columns or _ruled_out(role, settled):
            continue
        free = [name for name in _candidates(frame, role, usual) if name not in columns.values()]
        fitting = [name for name in free if _fits(role, name, frame[name])]
        if role in (*_STATISTIC_ROLES, *_DF_ROLES):
            _refuse_twins(role, fitting, frame, table)
        if fitting:
            columns[role] = fitting[0]
    _keep_one_statistic(columns)
    for role in "raw", "context":
        free = [name for name in frame.columns if name not in columns.values()]
        if role not in columns and (found := next((name for name in free if _holds(role, frame[name])), None)):
            columns[role] = found
    # "t = 2.50" beside a column of df
    raw = columns.get("raw")
    has_statistic, has_df = (any(map(columns.get, roles)) for roles in (_STATISTIC_ROLES, _DF_ROLES))
    if raw and has_df and not has_statistic and _fits("value", "value", frame[raw]):
        columns["value"] = raw
    return columns


def _ruled_out(role: str, settled: Mapping[str, str | None]) -> bool:
    """A statistic that the user names is not rivalled by one that is guessed."""
    given = {role for role, name in settled.items() if name}
    return bool((role == "value" and given & KINDS.keys()) or (role in KINDS and "value" in given))


def _candidates(frame: pd.DataFrame, role: str, usual: tuple[str, ...]) -> list[str]:
    """The columns with one of the usual names, the likeliest first. `F` comes before `f`, which may be Cohen's."""
    simple = {name: simplified(_repeated_name(name, frame) or name) for name in frame.columns}
    found = [name for name in frame.columns if simple[name] in usual]
    return sorted(found, key=lambda name: (name.strip() == "f", usual.index(simple[name]), name.strip() != role))


def _repeated_name(name: str, frame: pd.DataFrame) -> str | None:
    """`df` for `df.1`, if that is how a second column named `df` was told apart."""
    base = re.sub(r"\.\d+$", "", name)
    return base if base != name and base in frame else None


def _refuse_twins(role: str, fitting: list[str], frame: pd.DataFrame, table: str) -> None:
    twins = [name for name in fitting[1:] if _repeated_name(name, frame) == fitting[0]]
    for twin in twins:
        if not frame[twin].equals(frame[fitting[0]]):
            advice = f"df1={fitting[0]} --column df2={twin}" if role == "df" else f"{role}={twin}"
            raise BayescheckError(
                f"{table} has several columns named {quoted(fitting[0])}; the next is known as {quoted(twin)}. "
                f"Say which is meant, for example with --column {advice}."
            )


def _keep_one_statistic(columns: dict[str, str | None]) -> None:
    """The statistic is either in one column, beside one that names the test, or in columns named t and F."""
    named = [role for role in KINDS if columns.get(role)]
    if named and columns.get("value"):
        for role in named if columns.get("test") and len(named) == 1 else ["value"]:
            del columns[role]


def _sample(column: pd.Series) -> Cells:
    return Cells.of(column.iloc[:: max(len(column) // _SAMPLE_ROWS, 1)])


def _share(cells: Cells, rows: np.ndarray) -> float:
    return float(rows[cells.filled].mean()) if cells.filled.any() else 0.0


def _words(read: Callable[[str], object]) -> Callable[[Cells], np.ndarray]:
    return lambda cells: cells.map(read).astype(bool)


# Names such as `test`, `statistic` and `text` mean many things, so for these roles a share of the cells must fit too.
_LOOKS: dict[str, tuple[Callable[[Cells], np.ndarray], float]] = {
    "test": (lambda cells: _words(parse_test)(cells) & ~cells.matches(ANY_TEST), 0.3),
    "value": (lambda cells: cells.matches(_NUMBER), 0.3),
    "comparator": (_words(parse_comparator), 0.3),
    "t_comparator": (_words(parse_comparator), 0.3),
    "F_comparator": (_words(parse_comparator), 0.3),
    "p_comparator": (_words(parse_comparator), 0.3),
    "raw": (lambda cells: cells.matches(ANY_TEST), 0.2),
    "context": (lambda cells: cells.matches(r"\pL\S*\s+\S+\s+\S"), 0.3),
}
_VAGUE_NAMES = {
    "df": (("parameter",), lambda cells: cells.matches(_NUMBER)),
    "p_reported": (("sig", "significance"), lambda cells: cells.matches(r"[.,]\d")),
}


def _fits(role: str, name: str, column: pd.Series) -> bool:
    if role == "id" and name != "id":  # it would go into our column, so it must tell the rows apart
        return column.is_unique and not column.hasnans
    cells = _sample(column)
    if role in KINDS:
        return _share(cells, cells.matches(T_OR_F.with_df)) < 0.5
    vague, looks = _VAGUE_NAMES.get(role, ((), None))
    if looks and simplified(name) in vague:
        return _share(cells, looks(cells)) >= 0.5
    if role not in _LOOKS or (name == role and role in ("raw", "context")):
        return True
    if not cells.filled.any():
        return simplified(name) in USUAL_NAMES[role][:3]
    looks, least = _LOOKS[role]
    return _share(cells, looks(cells)) >= least


def _holds(role: str, column: pd.Series) -> bool:
    """Whether a column, whatever its name, holds results as printed or the sentences around them."""
    cells = _sample(column)
    printed = cells.matches(T_OR_F.with_df)
    return _share(cells, printed if role == "raw" else printed & cells.matches(r"([a-z]{3,}[^a-z]+){4}")) >= 0.5
