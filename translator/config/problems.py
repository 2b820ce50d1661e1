"""What is wrong with a file, and where."""

import difflib
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from translator.core.text import printable

MAX_PROBLEMS = 200
MAX_ADVISED = 4


@dataclass(frozen=True)
class Problem:
    """An error or warning about one line of a file."""

    file: str
    line: int
    message: str
    text: str = ""
    """The line itself, less any secret."""
    is_warning: bool = False

    @property
    def headline(self) -> str:
        kind = "warning" if self.is_warning else "error"
        return printable(f"{self.file}:{self.line}: {kind}: {self.message}")

    def __str__(self) -> str:
        return f"{self.headline}\n    {printable(self.text)}" if self.text else self.headline


class ConfigError(Exception):
    """A site or mapping file has errors."""

    def __init__(self, problems: Sequence[Problem]) -> None:
        super().__init__("\n".join(map(str, problems)))
        self.problems = problems
        """Warnings too."""


class Problems:
    """Collects them all, so that one run shows everything there is to fix."""

    def __init__(self) -> None:
        self.errors = self.count = 0
        self._found: dict[object, Problem] = {}
        self._kept = {True: 0, False: 0}

    def add(self, problem: Problem, topic: str | None = None) -> None:
        """Of one `topic` a line reports only the first, though it may repeat a hundred points."""
        self.errors, self.count = self.errors + (not problem.is_warning), self.count + 1
        key = (problem.file, problem.line, topic or problem.message)
        if key not in self._found and self._kept[problem.is_warning] < MAX_PROBLEMS:
            self._kept[problem.is_warning] += 1
            self._found[key] = problem

    def conclude(self) -> list[Problem]:
        """The warnings, or a ConfigError if there is any error."""
        problems = sorted(self._found.values(), key=lambda problem: (problem.file, problem.line))
        if self.errors:
            raise ConfigError(problems)
        return problems


def did_you_mean(written: str, choices: Iterable[str]) -> str:
    """Words to end a message with: the nearest choices, or all of them where they are few.

    A choice with other numbers in it is never advised: outlet 17 is no slip for outlet 7.
    """
    by_lower, word = {choice.lower(): choice for choice in choices}, written.lower()[:100]
    numbers = _numbers(word)
    fitting = [choice for choice in by_lower if not numbers or _numbers(choice) == numbers]
    begun = sorted(at for at in fitting if at.startswith(word) and len(word) > 3)
    if begun and begun[-1].startswith(begun[0]):
        return f"; did you mean {by_lower[begun[0]]!r}?"
    close = difflib.get_close_matches(word, fitting, n=MAX_ADVISED)
    likeness = {choice: difflib.SequenceMatcher(None, choice, word).ratio() for choice in close}
    if nearest := sorted(choice for choice in close if likeness[choice] == likeness[close[0]]):
        return f"; did you mean {' or '.join(repr(by_lower[choice]) for choice in nearest)}?"
    return f"; choose from {', '.join(by_lower.values())}" if 0 < len(by_lower) <= 20 else ""


def _numbers(word: str) -> list[str]:
    return [digits.lstrip("0") for digits in re.findall(r"[0-9]+", word)]
