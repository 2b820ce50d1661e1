"""Tables of figures, and whether each target is met."""

import math
from typing import NamedTuple

from translator.cli import common


class Verdict(NamedTuple):
    what: str
    figure: str
    target: str
    met: bool


def verdict(what, figure, *, at_least=-math.inf, at_most=math.inf):
    target = f"at most {at_most:g}" if at_most < math.inf else f"at least {at_least:g}"
    return Verdict(what, f"{figure:.2f}", target, at_least <= figure <= at_most)


def print_table(rows):
    """Each row is a dict, whose keys are the headings."""
    common.print_table(list(rows[0]), [[str(cell) for cell in row.values()] for row in rows])
    print(flush=True)
