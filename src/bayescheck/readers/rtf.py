"""Rich Text (.rtf), with tracked changes taken as accepted.

The libraries for it give bare text, in which struck-out figures, subscripts and note marks run into the numbers.
"""

import codecs
import re
from contextlib import suppress
from dataclasses import dataclass, field, replace

from bayescheck.model.document import Document
from bayescheck.model.errors import UnreadableError
from bayescheck.model.limits import MAX_MARKUP_DEPTH
from bayescheck.readers.blocks import Block, Cell, Table, one_line
from bayescheck.readers.flow import SUBSCRIPT, SUPERSCRIPT
from bayescheck.readers.paper_file import PaperFile
from bayescheck.readers.styled_text import Look, StyledParagraph, level_of_style, manuscript, script_at
from bayescheck.readers.symbol_font import field_symbol
from bayescheck.readers.xml_tree import too_deep
from bayescheck.text.patterns import UNREADABLE

_TOKEN = re.compile(
    rb"""
      \\ (?P<word>[a-zA-Z]{1,32}) (?P<number>-?\d{1,10})? \ ?       # \fs24
    | (?P<text> (?: [^\\{}] | \\'[0-9a-fA-F]{2} )++ )               # caf\'e9
    | \\ (?P<symbol>.) | (?P<brace>[{}])
    """,
    re.VERBOSE | re.DOTALL,
)
_ESCAPED_BYTE = re.compile(rb"\\'(..)|[\r\n\0]")
_CHARACTERS = {
    **dict.fromkeys(("tab", "line", "emspace", "enspace", "qmspace", "nestcell"), " "),
    **{"emdash": "—", "endash": "–", "bullet": "•", "lquote": "‘", "rquote": "’", "ldblquote": "“", "rdblquote": "”"},
    **{"~": "\N{NO-BREAK SPACE}", "_": "-", "\\": "\\", "{": "{", "}": "}"},
}
# Groups that print nothing. Nor does any that opens with \*, unless it is known.
_UNPRINTED = frozenset({
    "colortbl", "header", "headerl", "headerr", "headerf", "footer", "footerl", "footerr", "footerf", "listtext",
    "pntext", "listtable", "annotation", "xe", "tc", "nonshppict", "shprslt", "nonesttables", "mmathPict", "author",
    "operator", "subject", "keywords", "doccomm", "company", "comment", "sn", "sv", "ftnsep", "ftnsepc",
})  # fmt: skip
_GATHERED = frozenset({"fonttbl", "stylesheet", "info", "title", "fldinst"})  # their text is not the paper's
_ASIDES = frozenset({"footnote", "shptxt"})
_WRAPPERS = frozenset({"shpinst", "shppict", "moMath", "moMathPara"})
_DELIMITERS = {"mbegChr": 0, "msepChr": 1, "mendChr": 2}
_CODE_PAGES = {
    77: "mac_roman", 128: "cp932", 129: "cp949", 134: "cp936", 136: "cp950", 161: "cp1253", 162: "cp1254",
    177: "cp1255", 178: "cp1256", 186: "cp1257", 204: "cp1251", 222: "cp874", 238: "cp1250",
}  # fmt: skip


@dataclass(slots=True)
class _Story:
    """The main text, a note or a text box."""

    blocks: list[Block] = field(default_factory=list)
    paragraph: StyledParagraph = field(default_factory=StyledParagraph)
    in_table: bool = False
    cell: list[Block] = field(default_factory=list)
    row: list[list[Block]] = field(default_factory=list)
    edges: list[int] = field(default_factory=list)  # the right ones of the row's cells
    rows: list[list[tuple[int, list[Block]]]] = field(default_factory=list)

    def end_paragraph(self) -> None:
        blocks, self.paragraph = self.paragraph.blocks(), StyledParagraph(look=self.paragraph.look)
        if self.in_table:
            self.cell += blocks
        elif blocks or self.rows:
            self.blocks += [*self._table(), *blocks]

    def end_cell(self) -> None:
        self.in_table = True
        self.end_paragraph()
        self.row.append(self.cell)
        self.cell = []

    def end_row(self) -> None:
        edges = self.edges if len(self.edges) == len(self.row) else range(len(self.row))
        self.rows.append(list(zip(edges, self.row, strict=True)))
        self.row, self.in_table = [], False

    def _table(self) -> list[Block]:
        """A cell spans the columns whose edges, as the fullest row has them, lie within it."""
        rows, self.rows = self.rows, []
        if all(len(row) <= 1 for row in rows):  # only a frame round some text
            return [block for row in rows for _, cell in row for block in cell]
        columns = [edge for edge, _ in max(rows, key=len)]
        grid = []
        for row in rows:
            ends = [min(range(len(columns)), key=lambda index: abs(columns[index] - edge)) for edge, _ in row]
            widths = [max(end - before, 1) for before, end in zip([-1, *ends], ends, strict=False)]
            grid.append([Cell(one_line(cell), width) for (_, cell), width in zip(row, widths, strict=True)])
        return [Table(grid)]

    def finish(self) -> list[Block]:
        self.in_table = False
        self.end_paragraph()
        return [*self.blocks, *(block for cell in (*self.row, self.cell) for block in cell)]


@dataclass(slots=True)
class _Group:
    """What holds until the closing brace."""

    story: _Story
    look: Look = field(default_factory=Look)
    font: int = 0
    fallbacks: int = 1  # characters after each \u, for readers that know no Unicode
    destination: str = ""  # "skip", or one whose text is gathered
    delimiters: list[str] | None = None  # of an equation's brackets, and then what goes before their next part


def read_rtf(file: PaperFile) -> list[Document]:
    reader = _RtfReader()
    document = manuscript(reader.read(file.data), "rtf", reader.title)
    return [document if reader.is_closed else replace(document, remarks=("its braces do not close; is it cut short?",))]


def rtf_blocks(data: bytes) -> list[Block]:
    return _RtfReader().read(data)


class _RtfReader:
    def __init__(self) -> None:
        self.title = ""
        self.is_closed = False
        self._groups = [_Group(_Story())]
        self._encoding = "cp1252"
        self._font_encodings: dict[int, str] = {}
        self._font_names: dict[int, str] = {}
        self._style = 0
        self._style_names: dict[int, str] = {}
        self._field_code = ""
        self._to_skip = 0
        self._high_surrogate = ""
        self._note_count = 0

    def read(self, data: bytes) -> list[Block]:
        position, is_starred = data.index(b"{"), False
        while token := _TOKEN.search(data, position):
            position = token.end()
            word = (token["word"] or token["symbol"] or b"").decode("latin-1")
            if word == "bin":
                position += max(int(token["number"] or 0), 0)
            elif token["brace"]:
                self._open() if token["brace"] == b"{" else self._close()
                if len(self._groups) == 1:
                    self.is_closed = True
                    break
            elif self._groups[-1].destination == "skip":
                continue
            elif token["text"]:
                self._bytes(token["text"])
            elif is_starred and word not in _GATHERED | _ASIDES | _WRAPPERS:
                self._groups[-1].destination = "skip"
            else:
                self._control(word, None if token["number"] is None else int(token["number"]))
            is_starred = word == "*"
        # LibreOffice leaves a group open after some formulas.
        if not self.is_closed and not re.search(rb"\\par\s*}\s*\Z", data[-100:]):
            raise UnreadableError("The Rich Text file is cut short. Save or download it again.")
        return self._groups[0].story.finish()

    def _open(self) -> None:
        if len(self._groups) > MAX_MARKUP_DEPTH:
            raise too_deep()
        self._groups.append(replace(self._groups[-1]))
        self._to_skip = 0
        if self._groups[-1].destination == "stylesheet":
            self._style = -1

    def _close(self) -> None:
        closed, self._to_skip = self._groups.pop(), 0
        group = self._groups[-1]
        if closed.story is not group.story and not group.look.is_void:
            group.story.paragraph.add_aside(closed.story.finish())
        if closed.delimiters and closed.delimiters is not group.delimiters:
            self._write(closed.delimiters[2])
        if closed.destination == "fldinst" != group.destination and (symbol := field_symbol(self._field_code)):
            group.story.paragraph.write(symbol, replace(group.look, symbol_font=False))
            group.destination = "skip"  # the field's result, if there is one, repeats it

    def _bytes(self, written: bytes) -> None:
        raw = _ESCAPED_BYTE.sub(lambda found: bytes.fromhex(found[1].decode()) if found[1] else b"", written)
        raw, self._to_skip = raw[self._to_skip :], max(self._to_skip - len(raw), 0)
        group = self._groups[-1]
        encoding = "latin-1" if group.look.symbol_font else self._font_encodings.get(group.font, self._encoding)
        if not written.isascii():  # scripts write UTF-8 as it is, where a word processor would escape it
            with suppress(UnicodeDecodeError):
                self._write(raw.decode("utf-8"))
                return
        self._write(raw.decode(encoding, "replace"))

    def _write(self, text: str) -> None:
        group = self._groups[-1]
        match group.destination:
            case "":
                group.story.paragraph.write(text, group.look)
            case "fonttbl":
                self._font_names[group.font] = self._font_names.get(group.font, "") + text
            case "stylesheet":
                self._style_names[self._style] = self._style_names.get(self._style, "") + text
            case "title":
                self.title += text
            case "fldinst":
                self._field_code += text
            case destination if destination in _DELIMITERS and group.delimiters and text.strip():
                group.delimiters[_DELIMITERS[destination]] = text.strip()

    def _control(self, word: str, number: int | None) -> None:
        group, value = self._groups[-1], 1 if number is None else number
        if word in _CHARACTERS:
            self._write(_CHARACTERS[word])
        elif word == "u":
            self._unicode(chr(value % 0x10000))
        elif word == "uc":
            group.fallbacks = max(value, 0)
        elif word in _UNPRINTED:
            group.destination = "skip"
        elif word in _GATHERED or word in _DELIMITERS:
            group.destination, self._field_code = word, ""
        elif word in _ASIDES:
            group.story, group.look = _Story(), Look()
        elif word in ("pict", "object"):
            self._write(UNREADABLE if group.story.paragraph.flow.is_open() else "")
            group.destination = "skip"
        elif word == "chftn" and group.story is self._groups[0].story:
            self._note_count += 1
            group.story.paragraph.write(str(self._note_count), replace(group.look, script=SUPERSCRIPT))
        elif word.startswith("m"):
            self._equation(word, group)
        elif group.destination in ("fonttbl", "stylesheet") or word == "ansicpg":
            self._declare(word, value, group)
        elif not group.destination:
            self._structure(word, value, group.story)
            self._format(word, value, group)

    def _unicode(self, character: str) -> None:
        self._to_skip = self._groups[-1].fallbacks
        if "\ud800" <= character < "\udc00":
            self._high_surrogate = character
            return
        pair, self._high_surrogate = self._high_surrogate + character, ""
        self._write(pair.encode("utf-16", "surrogatepass").decode("utf-16", "replace"))

    def _declare(self, word: str, value: int, group: _Group) -> None:
        if word == "f":
            group.font = value
        elif word == "fcharset" and value in _CODE_PAGES:
            self._font_encodings[group.font] = _CODE_PAGES[value]
        elif word == "s":
            self._style = value
        elif word == "ansicpg":
            with suppress(LookupError):
                self._encoding = codecs.lookup("mac_roman" if value == 10000 else f"cp{value}").name

    def _equation(self, word: str, group: _Group) -> None:
        """Word's equations have the parts that they have in its own files."""
        if word in ("msub", "msup"):
            group.look = replace(group.look, script=SUBSCRIPT if word == "msub" else SUPERSCRIPT)
        elif word in ("md", "mf"):
            group.delimiters = ["(", "|" if word == "md" else ")/(", ")", ""]
        elif word in ("me", "mnum", "mden") and group.delimiters and self._opens_part(group):
            self._write(group.delimiters[1 if group.delimiters[3] else 0])
            group.delimiters[3] = word
        elif word.endswith("Pr") and word != "mdPr":
            group.destination = "skip"

    def _opens_part(self, group: _Group) -> bool:
        """Whether the group is a part of the brackets themselves, and not of something inside them."""
        return len(self._groups) > 3 and self._groups[-3].delimiters is not group.delimiters

    def _structure(self, word: str, value: int, story: _Story) -> None:
        match word:
            case "par" | "sect" | "\n" | "\r" if not self._groups[-1].look.struck & {"deleted"}:
                story.end_paragraph()
            case "cell":
                story.end_cell()
            case "row":
                story.end_row()
            case "trowd":
                story.edges = []
            case "cellx":
                story.edges.append(value)
            case "intbl":
                story.in_table = True
            case "pard":
                story.in_table, story.paragraph.look = False, Look()
            case "outlinelevel" if value < 9:
                story.paragraph.look = replace(story.paragraph.look, level=value + 1)
            case "s":
                name = self._style_names.get(value, "").strip("; ").lower()
                story.paragraph.look = Look(level=level_of_style(name), is_title=name == "title")

    def _format(self, word: str, value: int, group: _Group) -> None:
        look = group.look
        match word:
            case "plain":
                look, group.font = Look(), 0
            case "f":
                look = replace(look, symbol_font=self._font_names.get(value, "").strip("; ").lower() == "symbol")
                group.font = value
            case "b":
                look = replace(look, bold=bool(value))
            case "v":
                look = replace(look, hidden=bool(value))
            case "strike" | "striked" | "deleted":
                look = replace(look, struck=look.struck | {word} if value else look.struck - {word})
            case "super" | "sub" | "nosupersub":
                look = replace(look, script={"super": SUPERSCRIPT, "sub": SUBSCRIPT}.get(word, "") if value else "")
            case "up" | "dn":
                look = replace(look, script=script_at(value / 2 if word == "up" else -value / 2))
        group.look = look
