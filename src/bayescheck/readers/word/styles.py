"""What Word's formatting means: headings, scripts, hidden text and the Symbol font."""

import re
from dataclasses import dataclass, replace

from bayescheck.readers.flow import SUBSCRIPT, SUPERSCRIPT
from bayescheck.readers.xml_tree import Element, name_of

_HEADING_NAME = re.compile(r"heading ?([1-9])")  # built-in styles keep their English names in every language
_OFF = ("0", "false", "off")
_MIN_SHIFT = 4  # half-points; text raised or lowered by less is only nudged
_BODY_TEXT_OUTLINE = "9"
_MAX_INHERITANCE = 20


@dataclass(frozen=True, slots=True)
class Look:
    script: str = ""
    bold: bool = False
    hidden: bool = False
    symbol_font: bool = False
    level: int | None = None  # of a heading
    is_title: bool = False


def attribute(element: Element | None, name: str = "val") -> str:
    """Strict and transitional files have different namespaces, so only the local name counts."""
    items = () if element is None else element.items()
    return next((value for key, value in items if key.rpartition("}")[2] == name), "")


class StyleSheet:
    def __init__(self, styles: Element | None) -> None:
        self._styles = {attribute(style, "styleId"): style for style in (() if styles is None else styles)}
        self._known: dict[tuple[Look, str], Look] = {}

    def of_paragraph(self, properties: Element | None) -> Look:
        if properties is None:
            return Look()
        return _with_outline(self._styled(Look(), attribute(properties.find("{*}pStyle"))), properties)

    def of_run(self, paragraph: Look, properties: Element | None) -> Look:
        if properties is None:
            return paragraph
        return _with_run_properties(self._styled(paragraph, attribute(properties.find("{*}rStyle"))), properties)

    def _styled(self, base: Look, style_id: str) -> Look:
        if not style_id:
            return base
        if (base, style_id) not in self._known:
            look = _with_name(base, style_id)
            for style in reversed(self._ancestry(style_id)):
                look = _with_name(look, attribute(style.find("{*}name")))
                look = _with_run_properties(_with_outline(look, style.find("{*}pPr")), style.find("{*}rPr"))
            self._known[base, style_id] = look
        return self._known[base, style_id]

    def _ancestry(self, style_id: str) -> list[Element]:
        chain: list[Element] = []
        while style_id and style_id in self._styles and len(chain) < _MAX_INHERITANCE:
            chain.append(self._styles[style_id])
            style_id = attribute(chain[-1].find("{*}basedOn"))
        return chain


def _with_name(look: Look, name: str) -> Look:
    if heading := _HEADING_NAME.fullmatch(name.lower()):
        return replace(look, level=int(heading[1]))
    return replace(look, is_title=name.lower() == "title")


def _with_outline(look: Look, properties: Element | None) -> Look:
    outline = "" if properties is None else attribute(properties.find("{*}outlineLvl"))[:1]
    if not outline.isdecimal():
        return look
    return replace(look, level=None if outline == _BODY_TEXT_OUTLINE else int(outline) + 1)


def _with_run_properties(look: Look, properties: Element | None) -> Look:
    for item in () if properties is None else properties:
        match name_of(item):
            case "b":
                look = replace(look, bold=attribute(item) not in _OFF)
            case "vanish":
                look = replace(look, hidden=attribute(item) not in _OFF)
            case "vertAlign":
                look = replace(
                    look, script={"subscript": SUBSCRIPT, "superscript": SUPERSCRIPT}.get(attribute(item), "")
                )
            case "position" if re.fullmatch(r"-?\d{1,4}", shift := attribute(item)) and abs(int(shift)) >= _MIN_SHIFT:
                look = replace(look, script=SUBSCRIPT if int(shift) < 0 else SUPERSCRIPT)
            case "rFonts" if font := attribute(item, "ascii") or attribute(item, "hAnsi"):
                look = replace(look, symbol_font=font.lower() == "symbol")
    return look
