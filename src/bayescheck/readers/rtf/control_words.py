"""What the control words of Rich Text print, and which of its groups are read."""

CHARACTERS = {
    **dict.fromkeys(("tab", "line", "emspace", "enspace", "qmspace", "nestcell"), " "),
    **{"emdash": "—", "endash": "–", "bullet": "•", "lquote": "‘", "rquote": "’", "ldblquote": "“", "rdblquote": "”"},
    **{"~": "\N{NO-BREAK SPACE}", "_": "-", "\\": "\\", "{": "{", "}": "}"},
}
# Groups that print nothing. Nor does any that opens with \*, unless it is known.
UNPRINTED = frozenset({
    "colortbl", "header", "headerl", "headerr", "headerf", "footer", "footerl", "footerr", "footerf", "listtext",
    "pntext", "listtable", "annotation", "xe", "tc", "nonshppict", "shprslt", "nonesttables", "mmathPict", "author",
    "operator", "subject", "keywords", "doccomm", "company", "comment", "sn", "sv", "ftnsep", "ftnsepc",
})  # fmt: skip
GATHERED = frozenset({"fonttbl", "stylesheet", "info", "title", "fldinst"})  # their text is not the paper's
ASIDES = frozenset({"footnote", "shptxt"})
WRAPPERS = frozenset({"shpinst", "shppict", "moMath", "moMathPara"})
DELIMITERS = {"mbegChr": 0, "msepChr": 1, "mendChr": 2}
CODE_PAGES = {
    77: "mac_roman", 128: "cp932", 129: "cp949", 134: "cp936", 136: "cp950", 161: "cp1253", 162: "cp1254",
    177: "cp1255", 178: "cp1256", 186: "cp1257", 204: "cp1251", 222: "cp874", 238: "cp1250",
}  # fmt: skip
