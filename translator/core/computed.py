"""The rules behind a mapping's `computed` fields.

Each is unknown if an input that could change it is unknown. An input that the device does not have
is skipped if a pattern found it, and counts as unknown if it was named.
"""

import math
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from typing import NamedTuple

from translator.core.derived import Rule
from translator.core.fields import Field, Value
from translator.core.store import DeviceState
from translator.core.units import convert

STATISTICS: dict[str, Callable[[Sequence[float]], float]] = {
    "sum": sum,
    "min": min,
    "max": max,
    "mean": lambda numbers: sum(numbers) / len(numbers),
}


class Input(NamedTuple):
    """A field that a rule takes, and whether it was named or found by a pattern."""

    field: Field
    is_named: bool
    alarm_codes: frozenset[int] = frozenset()
    """Where there are some, "true" means one of these. Else it means not 0."""


class Constant(Rule):
    """A fixed number or text."""

    def __init__(self, field: str, value: Value) -> None:
        self.field, self.inputs, self._value = field, (), value

    def evaluate(self, state: DeviceState) -> Value | None:
        return self._value


class _OverInputs(Rule):
    def __init__(self, field: str, inputs: Sequence[Input]) -> None:
        self.field, self.inputs = field, tuple(each.field.name for each in inputs)
        self._inputs = inputs

    def _values(self, state: DeviceState) -> Iterator[tuple[Input, Value | None]]:
        for each in self._inputs:
            if each.is_named or state.has(each.field.name):
                yield each, state.get(each.field.name)


class Statistic(_OverInputs):
    """One of STATISTICS over numbers, each converted to `unit`."""

    def __init__(self, field: str, inputs: Sequence[Input], kind: str, unit: str | None) -> None:
        super().__init__(field, inputs)
        self._function, self._unit = STATISTICS[kind], unit

    def evaluate(self, state: DeviceState) -> Value | None:
        numbers = []
        for each, value in self._values(state):
            if value is None or isinstance(value, str):
                return None
            own = each.field.unit
            numbers.append(convert(value, own, self._unit) if own and self._unit else value)
        result = self._function(numbers) if numbers else math.nan
        if isinstance(result, int):
            return result
        # 0.1 + 0.2 must not pass a limit of 0.3.
        return float(f"{result:.14g}") if math.isfinite(result) else None


class Summary(_OverInputs):
    """The rule of a yes-or-no field over several inputs.

    `any`, which one true input decides, or `all`, which one false input decides.
    """

    def __init__(self, field: str, inputs: Sequence[Input], decided_by: bool) -> None:
        super().__init__(field, inputs)
        self._decided_by = decided_by
        self.usual = 0
        """Its value while there is nothing to tell."""

    def evaluate(self, state: DeviceState) -> Value | None:
        truths = {_truth(each, value) for each, value in self._values(state)}
        if self._decided_by in truths:
            return int(self._decided_by)
        return None if None in truths or not truths else int(not self._decided_by)


def _truth(source: Input, value: Value | None) -> bool | None:
    if value is None or (source.field.labels and value not in source.field.labels):
        return None
    return value in source.alarm_codes if source.alarm_codes else value != 0


class Case(NamedTuple):
    """A condition, and the code of the label that it gives."""

    when: Mapping[str, Collection[Value]]
    """For each field, the values that it may have."""
    then: int


class Cases(Rule):
    """The first case that holds. Unknown if none does."""

    def __init__(self, field: str, cases: Sequence[Case]) -> None:
        self.field, self._cases = field, cases
        self.inputs = tuple(dict.fromkeys(name for case in cases for name in case.when))
        self.usual = None if cases[-1].when else cases[-1].then
        """Its value while there is nothing to tell."""

    def evaluate(self, state: DeviceState) -> Value | None:
        possible: set[int] = set()
        for case in self._cases:
            holds = _holds(case, state)
            if holds is not False:
                possible.add(case.then)
            if holds:
                return case.then if len(possible) == 1 else None
        return None


def _holds(case: Case, state: DeviceState) -> bool | None:
    # A UPS that has no self-test is not testing. But with none of a case's fields, who can say?
    if case.when and not any(map(state.has, case.when)):
        return None
    holds: bool | None = True
    for name, wanted in case.when.items():
        value = state.get(name)
        if value is None and state.has(name):
            holds = None
        elif value not in wanted:
            return False
    return holds
