"""The author's own commands and switches."""

from dataclasses import dataclass

from bayescheck.model.errors import UnreadableError
from bayescheck.readers.latex.tokens import Node, Stream, is_command, source_of

_NOT_CONDITIONALS = ("\\iff", "\\ifthenelse")
_CHARACTERS_A_STEP = 20


@dataclass(frozen=True, slots=True)
class _Macro:
    body: list[Node]
    arguments: int = 0
    default: list[Node] | None = None  # of an optional first argument


class _BuiltIn(str):
    """A command as it was when \\let copied it, whatever the author makes of its name later."""

    __slots__ = ()


class Macros:
    def __init__(self, max_steps: int) -> None:
        self._macros: dict[str, _Macro] = {}
        self._switches = {"\\iftrue": True, "\\iffalse": False}
        self._steps_left = max_steps

    def new_command(self, stream: Stream) -> None:
        r"""\newcommand{\ftest}[3][1]{$F(#1, #2) = #3$}"""
        stream.take_if("*")
        name = source_of(stream.argument())
        count = source_of(stream.option() or [])[:1]
        default = stream.option()
        self._macros[name] = _Macro(stream.argument(), int(count) if count.isdecimal() else 0, default)

    def define(self, stream: Stream) -> None:
        r"""\def\ttest#1#2{$t(#1) = #2$}"""
        name = source_of([stream.take()])
        count = 0
        while isinstance(node := stream.take(), str):
            count += node.startswith("#")
        self._macros[name] = _Macro(node, min(count, 9))

    def let(self, stream: Stream) -> None:
        r"""\let\oldsection\section"""
        name = source_of([stream.take()])
        meaning = stream.argument()
        meaning = stream.argument() if meaning == ["="] else meaning
        built_in: list[Node] = [_BuiltIn(source_of(meaning))] if source_of(meaning) else []
        self._macros[name] = self._macros.get(source_of(meaning), _Macro(built_in))

    def new_switch(self, stream: Stream) -> None:
        r"""\newif\ifdraft"""
        self._switches[source_of([stream.take()])] = False

    def expand(self, name: str, stream: Stream) -> bool:
        """Put what a command stands for back on the stream; False if the author has not defined it."""
        if not isinstance(name, _BuiltIn) and (macro := self._macros.get(name)):
            arguments = []
            if macro.default is not None:
                given = stream.option()
                arguments.append(macro.default if given is None else given)
            arguments += [stream.argument() for _ in range(macro.arguments - len(arguments))]
            stream.put_back(self._filled(macro.body, {f"#{n}": nodes for n, nodes in enumerate(arguments, 1)}))
            return True
        return self._follow_switch(name, stream)

    def _filled(self, body: list[Node], arguments: dict[str, list[Node]]) -> list[Node]:
        filled: list[Node] = []
        for node in body:
            self._steps_left -= 1 + len(node) // _CHARACTERS_A_STEP
            if self._steps_left < 0:
                raise UnreadableError("The LaTeX file's own commands expand without end. Use the PDF instead.")
            if isinstance(node, list):
                filled.append(self._filled(node, arguments))
            elif node in arguments:
                filled += self._filled(arguments[node], {})
            else:
                filled.append(node)
        return filled

    def _follow_switch(self, name: str, stream: Stream) -> bool:
        for ending, state in ("true", True), ("false", False):
            if name.endswith(ending) and (switch := "\\if" + name[1 : -len(ending)]) in self._switches:
                self._switches[switch] = state
                return True
        if name == "\\else" or self._switches.get(name) is False:
            _skip_branch(stream)
            return True
        return name in self._switches or name == "\\fi"


def _skip_branch(stream: Stream) -> None:
    depth = 1
    while stream and depth:
        node = stream.take()
        if node == "\\fi" or (node == "\\else" and depth == 1):
            depth -= 1
        elif isinstance(node, str) and is_command(node) and node.startswith("\\if") and node not in _NOT_CONDITIONALS:
            depth += 1
