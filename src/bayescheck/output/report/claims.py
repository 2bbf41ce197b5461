"""The words that a result supports: the paper's own clause, cut from the result's sentence and never reworded.

A clause is cut only at its ends. Inside it, "…" stands for a bracket of figures; before a label, for other results.
"""

import re
from typing import NamedTuple

from bayescheck.output.report import claim_words as words
from bayescheck.output.report.masking import FIGURES, TEST, masked_around

_GAP = " … "
_LINE = 140  # characters
_SLACK = 1.15  # a clause that is only a little too long stays whole

_VERBS, _PREPOSITIONS = "|".join(words.VERBS), "|".join(words.PREPOSITIONS)
_INNER_BRACKET = re.compile(r"[(\[（][^()\[\]（）]*[)\]）]")
_ASIDE = re.compile(
    rf"""\s* [(\[（] (?: [^()\[\]（）]*{FIGURES}[^()\[\]（）]* | [\d\s.,%±−–-]+\w{{0,3}}      # (M = 3.1)  (715 ms)
                      | (?:see\s)? (?:Fig|Table)[^()]{{0,20}} ) [)\]）],?                    # (see Fig. 2)
      | (?:,\s*)? {FIGURES},?""",
    re.VERBOSE,
)
# As in "t(9) = 2.1 (short delay), and t(9) = 3.0 (long delay)", where it must not go to the next result.
_LABEL_AFTER = re.compile(rf"{TEST} (\((?![^)]*\bsee |Fig|Table)[^(){TEST}{FIGURES}]{{2,30}}\))")
_BREAK = re.compile(rf"[{TEST};；。]")
_LOOSE_START = re.compile(
    rf"""(?: [\s,.:;，)\]）—–…•{FIGURES}-] | i\.e\. | e\.g\.
           | \d\S* \s (?=[\d(A-Z]) )*                                         # the last cell of a table's row before
    """,
    re.VERBOSE,
)
_LOOSE_END = re.compile(
    rf"""(?: [\s,.:;，(\[（—–…±{FIGURES}-]
           | (?<!\S) (?: with | and | all | both ) (?!\w) )* \Z
    """,
    re.VERBOSE,
)
_CELLS_OF_ITS_ROW = re.compile(rf"(?:(?:\s±)?\s[−–-]?\d*\.\d+|{_GAP.rstrip()}){{2,}}\Z")  # Anxiety 3.1 (0.4) 2.2
_CONJUNCTION = re.compile(rf"^(?:{'|'.join(words.CONJUNCTIONS)}),?\s+")
_DEPENDENT = re.compile(rf"(?:(?:and|but)\s)?(?:{_PREPOSITIONS})\s|n?or\s")  # "and for women", "or an effect of age"
_VERB = re.compile(rf"\b(?:{_VERBS})\b|(?<![\w-])[a-z]{{3,}}ed\b(?!-)")
# Not just a participle, as in "log-transformed scores".
_MAIN_VERB = re.compile(rf"\b(?:{_VERBS}|{'|'.join(words.REPORTING_VERBS)})\b|, .*[a-z]ed\b")
_WITHOUT_SUBJECT = re.compile(
    rf"""(?:and|but|as|nor) \s (?: {_VERBS} | [a-z]{{3,}}(?<!e)ed ) \s                        # and slept less
      | (?:(?:and|but)\s)? (?:{"|".join(words.COMPARATIVES)}) \s (?:so|{_PREPOSITIONS}) \s    # and more in adults
    """,
    re.VERBOSE,
)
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


def claim_of(before: str, after: str, room: int = _LINE) -> str:
    """The clause of the result that stands between these two parts of its sentence, in about `room` characters."""
    before, after = masked_around(before, after)
    parts = _parts(_LABEL_AFTER.sub(TEST, before), after)
    if parts and (label := _LABEL_AFTER.match(after)):
        parts += (label[1],)
    if _IDEOGRAPHS.search("".join(parts)):
        room //= 2  # each is twice as wide
    if len(parts) < 2:
        return _cut(parts[0], room) if parts else ""
    lead, own = parts[0], shortened(_GAP.join(parts[1:]), room * 2 // 3)
    return f"{_cut(lead, max(room - len(own), room * 2 // 3)).removesuffix(' …')}{_GAP}{own}"


def denies(claim: str) -> bool:
    return bool(_NEGATION.search(claim))


def _parts(before: str, after: str) -> tuple[str, ...]:
    """The words before the result; and where those are a mere label, as in a list, the clause that they belong to."""
    *earlier, own = _pieces(before.removesuffix(TEST))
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


def _pieces(masked: str) -> list[_Piece]:
    """Parted at the other tests, with the brackets that hold them, at semicolons, and at brackets still open."""
    closed: list[str] = []

    def set_aside(bracket: re.Match[str]) -> str:
        closed.append(bracket[0])
        return TEST if TEST in bracket[0] else f"\x03{len(closed) - 1}\x03"

    while (flatter := _INNER_BRACKET.sub(set_aside, masked)) != masked:
        masked = flatter

    def restored(text: str) -> str:
        return re.sub(r"\x03(\d+)\x03", lambda place: restored(closed[int(place[1])]), text)

    levels = enumerate(re.split(r"[(\[（]", masked))
    return [_Piece(_trimmed(restored(text)), depth > 0) for depth, level in levels for text in _BREAK.split(level)]


def _trimmed(piece: str) -> str:
    piece = re.sub(r"(?:\s*…)+\s*", _GAP, _ASIDE.sub(_GAP, piece))
    piece = _LOOSE_END.sub("", _LOOSE_START.sub("", piece, count=1), count=1)
    piece = _CELLS_OF_ITS_ROW.sub("", piece)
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
    """First goes what leads up to the finding, and then the ends; but not the negation, which would turn the sense."""
    if len(clause) <= room * _SLACK:
        return clause
    starts = [found.end() for found in _LEAD_IN.finditer(clause) if not _NEGATION.search(clause[: found.end()])]
    for start in [*(found.end() for found in _CONTRAST.finditer(clause)), *starts]:
        rest = clause[start:]
        if len(rest) >= room // 4 and _stands_alone(rest) and not _DEPENDENT.match(rest):
            return "… " + _cut(rest, room).removeprefix("… ")
    # A negation governs what follows it. Without one, the finding is at the verb nearest the result.
    verbs = [*_VERB.finditer(clause)] or [*_FINDING.finditer(clause)]
    crux = _NEGATION.search(clause) or (verbs[-1] if verbs else None)
    if crux is None or crux.start() <= room * 2 // 3:
        return shortened(clause, room)
    start = min(crux.start() - room // 2, len(clause) - room)
    start = clause.find(" ", start, crux.start()) + 1 or start
    return "… " + shortened(clause[start:].removeprefix("… "), room)


def shortened(text: str, room: int) -> str:
    if len(text) <= room:
        return text
    return (text[:room].rpartition(" ")[0] or text[:room]).rstrip(" ,…") + " …"
