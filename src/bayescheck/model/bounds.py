"""What a printed bound says about the size of a statistic."""

from typing import Any


def size_bounds(below: Any, above: Any, negative: Any) -> tuple[Any, Any]:
    """Whether the size is at most, and at least, the printed one: t < -2 puts it above 2. Booleans or masks."""
    turned = negative & (below | above)
    return below ^ turned, above ^ turned
