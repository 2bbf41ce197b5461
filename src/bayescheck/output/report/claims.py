"""The words that a result supports: the paper's own clause, cut from the result's sentence and never reworded.

Whatever is left out between two of its words is marked with "…".
"""

import re
from typing import NamedTuple

from bayescheck.output.report import claim_words as words
from bayescheck.text.result_shapes import COMPARATORS, P_VALUE, T_OR_F

GAP = " … "
LINE = 140  # characters

# A stretch of statistics is replaced by one character, so that what is left can be cut as prose.
_TEST, _FIGURES = "\x01", "\x02"
_PLACEHOLDERS = re.compile("[\x01-\x03]")
_NUMBER = r"[-−–+]?\s?(?:\d+(?:[.,·]\d+)*(?:\.\s\d+)?|\.\s?\d+)(?:\s?[×x]\s?1[\d,⁰-⁹¹²³⁻−-]*[\d⁰-⁹¹²³]|[eE][-−]\d+)?"
_INTERVAL = rf"(?:[\[(]{_NUMBER}%?\s?(?:[,;]|to)\s?{_NUMBER}%?\s?[\])]|{_NUMBER}\s(?:to|[-–])\s{_NUMBER})"
_NAME = r"""(?:
      [ηƞχωεΔR](?:\s?[A-Za-z2²]\b){1,3}                       # η p 2
    | [A-Za-zµßƞͰ-Ͽ∆\ufffd] (?:[^\s,;:()\[\]=<>≤≥\u2e80-\uffef]|(?<=[\d₀-₉]),(?=[\d₀-₉])){0,20}   # SD  F₁,₃₄
)"""
_ITEM = rf"""(?:
      (?:\d\d\s?%\s?)? (?:CIs?|HDI|confidence\sinterval(?:,?\s(?:or\s)?[(\[]?CI[)\]]?,?)?) (?:\s?\d\d%)?
      \s?[=:,]?\s? {_INTERVAL}                                # 95% CI = [0.1, 0.4]
    | (?:(?i:{"|".join(words.BEFORE_A_SYMBOL)})\s)* {_NAME} \s? (?:[(\[][^()\[\]]{{1,24}}[)\]])? \s?
      (?:[{COMPARATORS}]\s?)+ (?:{_NUMBER}(?:\s?(?:%|ms\b|±\s?{_NUMBER}))?|{_INTERVAL})   # Cohen's d = 0.42
    | n\.?s\b\.? | {_TEST}
    | (?<=,\s) (?:[A-Z][\w-]+[\s-])? (?:(?:un)?corrected|adjusted|(?:one|two)[\s-](?:tailed|sided)) (?=[,;.)])
)"""
_STATISTICS = re.compile(
    rf"(?<![A-Za-z]) {_ITEM} (?: [\s,;，]* (?:and\s)? {_ITEM} )* | {_TEST} (?: [\s,;，]* {_ITEM} )*", re.VERBOSE
)
_HOLDS_TEST = re.compile(rf"{_TEST}|{P_VALUE}|{T_OR_F.opening}|^F[\d₀-₉]|\d[)\]]\s?[{COMPARATORS}]")
_INNER_BRACKET = re.compile(r"[(\[（][^()\[\]（）]*[)\]）]")
_ASIDE = re.compile(
    rf"""\s* [(\[（] (?: [^()\[\]（）]*{_FIGURES}[^()\[\]（）]* | [\d\s.,%±−–-]+\w{{0,3}}      # (M = 3.1)  (715 ms)
                      | (?:see\s)? (?:Fig|Table)[^()]{{0,20}} ) [)\]）],?                    # (see Fig. 2)
      | (?:,\s*)? {_FIGURES},?""",
    re.VERBOSE,
)
# As in "t(9) = 2.1 (short delay), and t(9) = 3.0 (long delay)", where it must not go to the next result.
_LABEL_AFTER = re.compile(rf"{_TEST} (\((?!see |Fig|Table)[^(){_TEST}{_FIGURES}]{{2,30}}\))")
_BREAK = re.compile(rf"[{_TEST};；。]")
_LOOSE_START = re.compile(rf"(?:[\s,.:;，)\]）—–…{_FIGURES}-]|(?:i\.e\.|e\.g\.)|\d\S*\s(?=[\d(A-Z]))*")
_LOOSE_END = re.compile(rf"(?:[\s,.:;，(\[（—–…±{_FIGURES}-]|(?<!\S)(?:with|and|all|both|[(−–-]?\d*\.\d+\)?)(?!\w))*\Z")
_CONJUNCTION = re.compile(rf"^(?:{'|'.join(words.CONJUNCTIONS)}),?\s+")
_DEPENDENT = re.compile(rf"(?:(?:and|but|nor|or)\s)?(?:not\s)?(?:{'|'.join(words.PREPOSITIONS)})\s|n?or\s")
_VERB = re.compile(rf"\b(?:{'|'.join(words.VERBS)})\b|[a-z]{{3}}ed\b(?!-)")
_MAIN_VERB = re.compile(rf"\b(?:{'|'.join(words.VERBS + words.REPORTING_VERBS)})\b|, .*[a-z]ed\b")
_WITHOUT_SUBJECT = re.compile(rf"(?:and|but|as|nor) (?:{'|'.join(words.VERBS)}|[a-z]{{3,}}(?<!e)ed) ")
_FINDING = re.compile(rf"(?i)\b(?:{'|'.join(words.OF_A_FINDING)})")
_NEGATION = re.compile(rf"(?i)\b(?:{'|'.join(words.NEGATIONS)})|n['’]t\b")
_LEAD_IN = re.compile(
    rf"""(?i: ^(?:{"|".join(words.OPENINGS)}|\w+ly)\b [^,(]{{0,70}} ,\s )    # As we expected,
      | \b(?:{"|".join(words.REPORTING_VERBS)}) \s (?:that,?\s)?             # the ANOVA showed that
    """,
    re.VERBOSE,
)
_CONTRAST = re.compile(rf", (?:{'|'.join(words.CONTRASTS)}) ")
_EXCEPTION = re.compile(rf"(?:{'|'.join(words.EXCEPTIONS)})\b")
_IDEOGRAPHS = re.compile("[\u3040-\u9fff]")
_WORDS_OF_A_CLAUSE = 8  # so many are one, in any language


class _Piece(NamedTuple):
    text: str
    in_bracket: bool

    def stands_alone(self) -> bool:
        """In a bracket, many words may still only name the analysis."""
        is_label = self.in_bracket and not _MAIN_VERB.search(self.text) and not _IDEOGRAPHS.search(self.text)
        return not is_label and _stands_alone(self.text)


def claim_of(before: str, after: str, room: int = LINE) -> str:
    """The clause of the result that stands between these two parts of its sentence, in about `room` characters."""
    before, after = (_PLACEHOLDERS.sub(" ", text) for text in (before, after))
    masked_after = _masked(_TEST + after)
    parts = _parts(_LABEL_AFTER.sub(_TEST, _masked(before + _TEST)), masked_after)
    if parts and (label := _LABEL_AFTER.match(masked_after)):
        parts += (label[1],)
    if _IDEOGRAPHS.search("".join(parts)):
        room //= 2  # each is twice as wide
    if len(parts) < 2:
        return _cut(parts[0], room) if parts else ""
    lead, own = parts[0], _cut(GAP.join(parts[1:]), room // 2)
    return f"{_cut(lead, room - len(own)).removesuffix(' …')}{GAP}{own.removeprefix('… ')}"


def _parts(before: str, after: str) -> tuple[str, ...]:
    """The words before the result; and where those are a mere label, as in a list, the clause that they belong to."""
    *earlier, own = _pieces(before.removesuffix(_TEST))
    earlier = [piece for piece in earlier if piece.text]
    if not own.text and earlier:  # the result opens a bracket, or follows another with no word between
        own = earlier.pop()
    if own.stands_alone():
        return (_CONJUNCTION.sub("", own.text),)
    exception: tuple[str, ...] = ()
    for piece in reversed(earlier):
        if piece.stands_alone():
            return _CONJUNCTION.sub("", piece.text), *exception, own.text
        if (found := _EXCEPTION.match(piece.text)) and not _EXCEPTION.match(own.text):  # it governs the whole list
            exception = (found[0].strip(),)
    following = _trimmed(_BREAK.split(after[1:])[0])
    return tuple(filter(None, (own.text, following if _VERB.search(following) else "")))


def _masked(text: str) -> str:
    return _STATISTICS.sub(lambda found: _TEST if _HOLDS_TEST.search(found[0]) else _FIGURES, text)


def _pieces(masked: str) -> list[_Piece]:
    """Parted at the other tests, with the brackets that hold them, at semicolons, and at brackets still open."""
    closed: list[str] = []

    def set_aside(bracket: re.Match[str]) -> str:
        closed.append(bracket[0])
        return _TEST if _TEST in bracket[0] else f"\x03{len(closed) - 1}\x03"

    while (flatter := _INNER_BRACKET.sub(set_aside, masked)) != masked:
        masked = flatter

    def restored(text: str) -> str:
        return re.sub(r"\x03(\d+)\x03", lambda place: restored(closed[int(place[1])]), text)

    levels = enumerate(re.split(r"[(\[（]", masked))
    return [_Piece(_trimmed(restored(text)), depth > 0) for depth, level in levels for text in _BREAK.split(level)]


def _trimmed(piece: str) -> str:
    piece = re.sub(r"(?:\s*…)+\s*", GAP, _ASIDE.sub(GAP, piece))
    piece = _LOOSE_END.sub("", _LOOSE_START.sub("", piece, count=1), count=1)
    has_words = re.search(r"[^\W\d]\w", piece) or _IDEOGRAPHS.search(piece)
    return piece if has_words and piece not in words.CONJUNCTIONS else ""


def _stands_alone(piece: str) -> bool:
    if len(_IDEOGRAPHS.findall(piece)) >= _WORDS_OF_A_CLAUSE // 2:
        return True
    if (
        _EXCEPTION.match(piece)
        or _WITHOUT_SUBJECT.match(piece)
        or (_DEPENDENT.match(piece) and not _MAIN_VERB.search(piece))
    ):
        return False  # "but not for women", "or a main effect of list"
    length = len(piece.split())
    return (
        length >= _WORDS_OF_A_CLAUSE
        or bool(_FINDING.search(piece) and (length > 2 or _NEGATION.match(piece)))
        or bool(length > 1 and _VERB.search(piece))
    )


def _cut(clause: str, room: int) -> str:
    """First goes what leads up to the finding, then the middle; but never a negation, which would turn the sense."""
    if len(clause) <= room:
        return clause
    starts = [found.end() for found in _LEAD_IN.finditer(clause) if not _NEGATION.search(clause[: found.end()])]
    for start in [*(found.end() for found in _CONTRAST.finditer(clause)), *starts]:
        rest = clause[start:]
        if len(rest) >= room // 4 and _stands_alone(rest) and not _DEPENDENT.match(rest):
            return "… " + _cut(rest, room).removeprefix("… ")
    head = shortened(clause, room // 2).removesuffix(" …")
    tail = shortened(clause[::-1], room - len(head))[::-1].removeprefix("… ")
    middle = len(head), len(clause) - len(tail)
    crux = _NEGATION.search(clause, *middle)
    if not crux and not _FINDING.search(head + GAP + tail):
        crux = _FINDING.search(clause, *middle) or (None if _VERB.search(head) else _VERB.search(clause, *middle))
    if crux:
        start = max(clause.rfind(" ", 0, crux.start() - 1) + 1, len(head))
        tail = shortened(clause[start:].strip(), room - len(head))
    return f"{head}{GAP}{tail}"


def shortened(text: str, room: int) -> str:
    if len(text) <= room:
        return text
    return (text[:room].rpartition(" ")[0] or text[:room]).rstrip(" ,…") + " …"
