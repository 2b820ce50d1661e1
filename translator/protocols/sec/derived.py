"""Fields that follow from others. Each goes out with its source, and so is just as fresh."""

import functools
import sys
from collections.abc import Collection

from translator.core.fields import Value
from translator.protocols.sec.fields import GROUPS, TEST_ABORTED
from translator.protocols.sec.items import Values

MAX_LINES = 3
NO_TEST, TEST_IN_PROGRESS, ABORT_TEST = 0, 2, -1


@functools.cache
def _names_of(side: str, group: int) -> tuple[list[tuple[str, str, str]], dict[str, int]]:
    """Each line's voltage with its two possible sources, and the line of each field."""
    other = "-N.voltage.whole" if side == "bypass" else "-L.voltage"
    voltages = [
        (f"{side}.L{n}.voltage", f"{side}.L{n}-N.voltage", f"{side}.L{n}{other}")
        for n in range(1, MAX_LINES + 1)
    ]
    line_of = {item.field.name: item.field.index.get("n", 0) for item in GROUPS[group]}
    return voltages, line_of | {names[0]: n for n, names in enumerate(voltages, 1)}


class Lines:
    """The lines of the input, the output or the bypass.

    `one_voltage`: the revision has no separate reading to neutral, so its only one is taken.
    """

    def __init__(self, side: str, group: int, has: Collection[str], *, one_voltage: bool) -> None:
        self._phases, self._lines = sys.intern(f"{side}.phases"), sys.intern(f"{side}.lines")
        self._fewest = 0 if side == "bypass" else 1
        self._always_fall_back = one_voltage or side == "bypass"
        self._voltages, self._line_of = _names_of(side, group)
        readings = (item.field for item in GROUPS[group] if item.field.name in has)
        self._with_readings = max((field.index.get("n", 0) for field in readings), default=0)
        self._is_stated = self._phases in has
        self._count = None if self._is_stated else self._with_readings
        self._sources: dict[str, str] = {}
        self.absent: frozenset[str] = frozenset()
        """Fields of lines that the UPS says it does not have, whatever it sends for them."""

    def amend(self, values: Values) -> None:
        """Add the count and voltages of the lines, and take out lines that are absent."""
        if isinstance(stated := values.get(self._phases), int):
            if stated != self._count:
                count = min(stated, MAX_LINES) if stated >= self._fewest else self._with_readings
                if count != self._count:
                    self._count = count
                    self.absent = frozenset(name for name, n in self._line_of.items() if n > count)
            values[self._lines] = self._count
        elif self._phases in values:
            values[self._lines] = None
        elif not self._is_stated and self._count:
            values[self._lines] = self._count
        for name in self.absent:
            values.pop(name, None)
        may_fall_back = self._always_fall_back or self._count == 1
        for name, preferred, fallback in self._voltages[: self._count]:
            if (value := values.get(preferred)) is not None:
                self._sources[name], values[name] = preferred, value
                continue
            if may_fall_back and values.get(fallback) is not None:
                if preferred in values or self._sources.get(name) != preferred:
                    self._sources[name] = fallback
            elif not may_fall_back and self._sources.get(name) == fallback:
                values[name] = None
                del self._sources[name]
            if (source := self._sources.get(name, "")) in values:
                values[name] = values[source]
                if values[name] is None:
                    del self._sources[name]


class SelfTest:
    """The outcome of a test. `remembered`: the unit cannot be asked its type, so ours is kept."""

    absent: frozenset[str] = frozenset()

    def __init__(self, *, remembered: bool) -> None:
        self._remembered = remembered
        self._type: Value | None = None
        self._result: Value | None = None

    def commanded(self, test_type: Value, is_done: bool) -> None:
        """A command went out. If it is not done, whether the unit took it is not known."""
        if test_type != NO_TEST:
            self._type, self._result = test_type if is_done else None, None

    def amend(self, values: Values) -> None:
        """Add the outcome, and the type if it is remembered."""
        if "test.type" in values:
            self._type = values["test.type"]
        if "test.result" not in values:
            return
        result = values["test.result"]
        if self._remembered:
            if self._result not in (None, result, TEST_IN_PROGRESS):
                self._type = None  # someone else has run a test
            never_tested = self._type is None and result == NO_TEST
            values["test.type"] = NO_TEST if never_tested else self._type
        self._result = result
        aborted = self._type == ABORT_TEST and result == NO_TEST
        values["test.outcome"] = TEST_ABORTED if aborted else result
