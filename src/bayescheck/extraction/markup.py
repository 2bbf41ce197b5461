"""Seeing through inline Markdown, HTML and TeX, and through Unicode's other ways of writing the same thing.

What is left has no markup but `_{...}` and `^{...}`.
"""

import re
import unicodedata
from collections.abc import Callable, Iterator

from bayescheck.extraction.vocabulary import BLOCK_TAGS, INLINE_TAGS, TEX_SYMBOLS, TEX_WRAPPERS
from bayescheck.text.patterns import Pattern
from bayescheck.text.view import Edit, View

_INVISIBLE = "\u200b-\u200f\u202a-\u202e\u2060-\u2064\u2066-\u2069\ufe00-\ufe0f\ufeff\u034f\u180e"
_STYLED = "\uff01-\uff5e\ufe50-\ufe66\U0001d400-\U0001d7ff"  # full-width, small and mathematical forms
_LOWERED = "₀-₎ₐ-ₜ"
_RAISED = "⁰¹²³⁴-⁾"
_TRIGGER = re.compile(rf"[<&*_$\\~^{{`\xad{_INVISIBLE}{_STYLED}{_LOWERED}{_RAISED}](?<![_^]\{{)(?!(?<=[_^])\{{)")
# A scan for one byte is far quicker than one for a large set, so all that may be a trigger first becomes a "?".
_TO_QUESTION_MARKS = bytes.maketrans(b"<&*_$\\~^{`", b"?" * 10)
_QUESTION_MARKS = re.compile(rb"\?\?*")

_TAG = Pattern(r"""
    < (?P<closing>/)? (?:mml:)? (?P<name>[A-Za-z][A-Za-z0-9]{0,12})
    (?: \s{1,9} [\w:-]{1,30} = [^<>]{0,300} )? \s? /? >     # <span class="x">
""")
_ENTITY = Pattern(r"& (?:amp;)? (?P<name> \#[0-9]{1,7} | \#[xX][0-9a-fA-F]{1,6} | [A-Za-z][A-Za-z0-9]{1,20} ) ;")
_EMPHASIS = Pattern(r"""
      (?<!\p{L}) (?P<open>\*{1,3}|_{1,3}) [FtTpPd] (?P<close>(?P=open)) (?![*])                 # *t*s  _F_1
    | (?<![*\w\\]) (?P<open>\*{1,3}+|_{1,3}+) (?![\s{]) (?: [^*_\n] | \n(?!\n) | _\{ ){1,200}+
      (?<!\s) (?P<close>(?P=open)) (?![\p{L}\p{N}{])                                           # **p < .05**
    | (?<![*\w\\]) (?P<open>\*\*|__) (?![\s{]) [^\n]{1,200}? (?<!\s) (?P<close>(?P=open)) (?![*\w])  # **_p_ = .05**
""")
_CODE = Pattern(r"(?<![\w`]) (?P<open>`) [^`\n]{1,200}+ (?P<close>`)")
_MATH = Pattern(r"""
      (?P<open>\$\$?+) (?!\d) [^$]{1,300}+ (?P<close>(?P=open))              # $p = .05$
    | (?P<open>\$) [^$\s]{1,40}+ (?P<close>\$) (?!\d)                        # $0.05$, but not $5 or $10
    | (?<![\w]) (?P<open>\\\() .{1,300}? (?P<close>\\\))                     # \(p = .05\)
""")
_BRACED = r"(?P<body> (?: [^{}] | \{ (?: [^{}] | \{ [^{}]{0,60}+ \} ){0,100}+ \} ){0,200}+ )"
_TEX_COMMAND = Pattern(
    rf"(?P<open> \\ (?P<name>[A-Za-z]{{1,20}}+) (?P<brace>\{{)? ) (?(brace) {_BRACED} (?P<close>\}}) )"
)
_TEX_GROUP = Pattern(
    r"(?P<open> \{ (?: \\(?:it|em|bf|rm|sl|itshape) [ ] | (?=[,.=<>]?\}) ) ) [^{}]{0,200}+ (?P<close>\})"
)
_TEX_SPACE = Pattern(r"\\[,;:!] | (?<![pP]|[pP]\s) \\[ ]")
_ESCAPE = Pattern(r"\\ (?P<character>[][()<>=*_%&~^-])")
_PANDOC_SCRIPT = Pattern(r"(?<=\S) (?P<open>[~^]) (?: \\[ ] | ,[ ] | [^\s~^=<>{}$] ){1,30}+ (?P<close>(?P=open))")
_TIE = Pattern(r"""
      (?<=[=<>,;]) ~ | ~ (?= [=<>$] | \\(?!\[) | \([^~]{1,20}[=<>] )         # p~=~.05, but not F~\[1,12\]~
    | (?<=\$) ~ (?![\d,]{1,12}~) | (?<=\\[a-z]{2,9}) ~                       # $p$~  \leq~
""")
_SOFT_HYPHEN = Pattern(r"(?<=[\w)]) \xad | \xad (?!\s?[.\d])")  # before a number, it may be a minus
_UNICODE_FORM = Pattern(rf"""
      (?P<invisible> [{_INVISIBLE}]++ )
    | (?P<lowered> [{_LOWERED}] (?: [,‚.;]? \s? [{_LOWERED}] ){{0,40}} )      # ₃,₅₆
    | (?P<raised> [{_RAISED}]{{1,40}} )
    | [{_STYLED}]{{1,40}}
""")


def without_markup(text: str) -> View:
    return View(text, _edits(text))


def _edits(text: str) -> Iterator[Edit]:
    done = 0
    closers: set[int] = set()
    for trigger in _triggers(text):
        start = trigger.start()
        if start < done or start in closers:
            continue
        edits = _READERS.get(trigger[0], _unicode_form)(text, start)
        if edits:
            done = edits[0].end
            closers.update(*(range(edit.start, edit.end) for edit in edits[1:]))
            yield from edits


def _triggers(text: str) -> Iterator[re.Match[str]]:
    for run in _QUESTION_MARKS.finditer(text.encode("ascii", "replace").translate(_TO_QUESTION_MARKS)):
        yield from _TRIGGER.finditer(text, *run.span())


def _unwrap(pattern: Pattern, text: str, start: int) -> list[Edit]:
    match = pattern.match(text, start)
    return [Edit.of(match, "open", ""), Edit.of(match, "close", "")] if match else []


def _replace(pattern: Pattern, text: str, start: int, replacement: str) -> list[Edit]:
    match = pattern.match(text, start)
    return [Edit(start, match.end(), replacement)] if match else []


def _tag(text: str, start: int) -> list[Edit]:
    if not (match := _TAG.match(text, start)):
        return []
    name = match["name"].lower()
    if name in ("sub", "sup"):
        return [Edit(start, match.end(), "}" if match["closing"] else "_{" if name == "sub" else "^{")]
    replacement = "" if name in INLINE_TAGS else BLOCK_TAGS.get(name)
    return [] if replacement is None else [Edit(start, match.end(), replacement)]


def _entity(text: str, start: int) -> list[Edit]:
    if not (match := _ENTITY.match(text, start)):
        return []
    from html import unescape

    character = unescape(f"&{match['name']};")
    return [] if character.endswith(";") else [Edit(start, match.end(), without_markup(character).text)]


def _backslash(text: str, start: int) -> list[Edit]:
    if command := _TEX_COMMAND.match(text, start):
        name = command["name"]
        if name in TEX_WRAPPERS and command["brace"]:
            opening = TEX_WRAPPERS[name]
            return [Edit.of(command, "open", opening), Edit.of(command, "close", "}" if opening else "")]
        return [Edit(start, command.end("name"), TEX_SYMBOLS[name])] if name in TEX_SYMBOLS else []
    if edits := _unwrap(_MATH, text, start) or _replace(_TEX_SPACE, text, start, " "):
        return edits
    escape = _ESCAPE.match(text, start)
    return [Edit(start, escape.end(), escape["character"])] if escape else []


def _script_or_tie(text: str, start: int) -> list[Edit]:
    if edits := _replace(_TIE, text, start, " "):
        return edits
    if match := _PANDOC_SCRIPT.match(text, start):
        return [Edit(start, start + 1, "_{" if text[start] == "~" else "^{"), Edit.of(match, "close", "}")]
    return []


def _unicode_form(text: str, start: int) -> list[Edit]:
    if not (match := _UNICODE_FORM.match(text, start)):
        return []
    plain = "" if match["invisible"] else unicodedata.normalize("NFKC", match[0])
    if match["lowered"] or match["raised"]:
        plain = f"{'_' if match['lowered'] else '^'}{{{plain}}}"
    return [Edit(start, match.end(), plain)]


_READERS: dict[str, Callable[[str, int], list[Edit]]] = {
    "<": _tag,
    "&": _entity,
    "\\": _backslash,
    "~": _script_or_tie,
    "^": _script_or_tie,
    "*": lambda text, start: _unwrap(_EMPHASIS, text, start),
    "_": lambda text, start: _unwrap(_EMPHASIS, text, start),
    "`": lambda text, start: _unwrap(_CODE, text, start),
    "$": lambda text, start: _unwrap(_MATH, text, start),
    "{": lambda text, start: _unwrap(_TEX_GROUP, text, start),
    "\xad": lambda text, start: _replace(_SOFT_HYPHEN, text, start, ""),
}
