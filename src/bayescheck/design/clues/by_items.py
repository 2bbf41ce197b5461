"""Clues for an analysis by items, of which the participants' design tells nothing."""

from collections.abc import Iterator

from bayescheck.design.clues import Clue
from bayescheck.design.setting import Setting
from bayescheck.text.patterns import Pattern

_MAX_BEFORE = 45  # characters
# "F2(1, 38)", "t_{2}(38)"
_SUBSCRIPT = Pattern(r"[ft] \s? (?: 2 | _\{(?:2|i|items?)\} ) \s? [(\[] \s? \d")
_WORDS = Pattern(r"\b(?: by \s items? | items? \s analys[ie]s )\b (?! .* (?:subject|participant) )")


def is_by_items(setting: Setting) -> bool:
    before = setting.text.words(max(setting.lead.start, setting.lead.end - _MAX_BEFORE), setting.lead.end)
    return bool(
        _SUBSCRIPT.match(setting.text.folded, setting.result.start) or ("item" in before and _WORDS.search(before))
    )


def item_clues(setting: Setting) -> Iterator[Clue]:
    yield Clue("analysis by items", "it is an analysis by items, which may differ between conditions or be shared")
    if setting.is_contrast:
        for lost, name, says in (1, "df is N - 1", "one less"), (2, "df is N - 2", "two less"):
            if found := setting.paper.item_counts.get(setting.df2 + lost):
                yield Clue(name, f"df {setting.df2:g} is {says} than {found}", from_df=True)
