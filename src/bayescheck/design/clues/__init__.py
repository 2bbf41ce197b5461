"""The kinds of evidence for a design, a module for each. What a clue is worth is in `data/weights.csv`."""

from typing import NamedTuple


class Clue(NamedTuple):
    """`name` is a row of the weights, which `strength` scales.

    `reason` says what was seen, in plain words. A clue without one only tips a balance: alone, it tells no design.
    """

    name: str
    reason: str = ""
    strength: float = 1.0
    from_df: bool = False
