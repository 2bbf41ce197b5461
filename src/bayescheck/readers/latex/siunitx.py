"""Numbers as the package siunitx prints them. It may round, and a p is checked by the digits that were printed."""

import re
from decimal import ROUND_HALF_UP, Decimal, InvalidOperation

from bayescheck.readers.latex.tokens import Node, source_of

_NUMBER = re.compile(r"(?<![\d.eE-])(-?\d*\.\d+|-?\d+)(?![\d.,])")  # not an exponent
_MAX_DIGITS = 12


def settings_in(options: list[Node]) -> dict[str, str]:
    pairs = (option.partition("=") for option in source_of(options).split(","))
    return {key.strip(): value.strip() for key, _, value in pairs}


def as_printed(number: str, settings: dict[str, str]) -> str:
    mode, digits = settings.get("round-mode"), settings.get("round-precision", "2")
    if mode not in ("places", "figures") or not digits.isdecimal() or len(digits) > 2 or int(digits) > _MAX_DIGITS:
        return number
    if not (found := _NUMBER.search(number)) or (mode == "places" and "." not in found[0]):
        return number
    value = Decimal(found[0])
    last_place = -int(digits) if mode == "places" else value.adjusted() + 1 - int(digits)
    try:
        rounded = value.quantize(Decimal(1).scaleb(last_place), ROUND_HALF_UP)
    except InvalidOperation:
        return number
    least = settings.get("round-minimum", "0")
    is_too_small = _NUMBER.fullmatch(least) and 0 < value < Decimal(least) and found[0] == number
    return f"<{least}" if is_too_small else f"{number[: found.start()]}{rounded:f}{number[found.end() :]}"
