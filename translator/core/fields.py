"""What a protocol says about each quantity that it carries."""

from __future__ import annotations

import functools
import itertools
import math
import sys
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from enum import StrEnum

from translator.core.derived import Rule, in_order
from translator.core.units import UNITS

Value = int | float | str
"""A number in the field's unit, a label's code, or text."""


NOT_NEGATIVE = (0, math.inf)
EQUIPMENT_DEGC = (-100, 250)
"""For `possible`: beyond these, electronics that still talk cannot be."""
_POSSIBLE = {
    "degC": (-273.15, math.inf),
    "degF": (-459.67, math.inf),
    "K": (0, math.inf),
    "%RH": (0, 105),  # a wet sensor reads a little over 100, and must still reach its limit
}


class Kind(StrEnum):
    """What a field's value is."""

    NUMBER = "number"
    LABEL = "label"
    TEXT = "text"


class Access(StrEnum):
    """Whether a field can be read, written or both."""

    READ = "read"
    READ_WRITE = "read-write"
    WRITE = "write"


class Severity(StrEnum):
    """How serious an alarm is."""

    WARNING = "warning"
    CRITICAL = "critical"


@dataclass(frozen=True, kw_only=True, eq=False)
class Field:
    """One named value of a device, and all that is known about it."""

    name: str
    kind: Kind
    description: str
    unit: str | None = None
    decimals: int = 0
    """Digits worth showing after the point."""
    range: tuple[float, float] | None = None
    """Guards writes only: real devices report values outside it."""
    possible: tuple[float, float] | None = None
    """What a reading can truly be. Any other is unknown. Default: what its unit allows."""
    copy_of: tuple[str, ...] = ()
    """Its driver reports it with one of these, as a copy. That one's correction applies to it."""
    labels: Mapping[int, str] = field(default_factory=dict)
    max_length: int | None = None
    access: Access = Access.READ
    action: bool = False
    """Writing it does something each time, where writing a state again changes nothing."""
    interrupts: str = ""
    """Of an action such as a power cycle: the state that it changes for its value's seconds."""
    guarded: bool = False
    """Can drop a load, disable protection, erase data or cut the link: no wildcard opens it."""
    alarm_labels: frozenset[str] = frozenset()
    severity: Severity = Severity.WARNING
    critical_labels: frozenset[str] = frozenset()
    """The alarm labels that are critical, whatever `severity` says."""
    alarm_texts: Mapping[str, str] = field(default_factory=dict)
    """What an alarm label means, in plain words. The label `alarm` means the description."""
    derived: bool = False
    """Only a rule gives it a value. A catalog that has no rule for it has no such alarm."""
    sensor: bool = True
    """False for a rating, a logged reading, or a quantity that another field stands for."""
    direct_current: bool = False
    aliases: tuple[str, ...] = ()
    family: str = ""
    """The name with its counters, as in `outlet.<n>.state`; the name itself if it has none."""
    index: Mapping[str, int] = field(default_factory=dict)

    def __post_init__(self) -> None:
        if not self.family:
            object.__setattr__(self, "family", self.name)
        if self.unit is not None and self.unit not in UNITS:
            raise ValueError(f"{self.name}: unknown unit {self.unit!r}")
        if (self.kind is Kind.LABEL) != bool(self.labels):
            raise ValueError(f"{self.name}: labels go with Kind.LABEL")
        if not self.alarm_labels <= set(self.labels.values()):
            raise ValueError(f"{self.name}: an alarm label is not one of its labels")
        if not self.alarm_labels.issuperset({*self.critical_labels, *self.alarm_texts}):
            raise ValueError(f"{self.name}: only an alarm label has a severity or a text")

    @property
    def readable(self) -> bool:
        return self.access is not Access.WRITE

    @property
    def writable(self) -> bool:
        return self.access is not Access.READ

    def can_be(self, number: float) -> bool:
        """Whether a reading of this can be true."""
        low, high = self.bounds
        return low <= number <= high

    @functools.cached_property
    def bounds(self) -> tuple[float, float]:
        """The least and the greatest reading that can be true. Both are finite."""
        low, high = self.possible or _POSSIBLE.get(self.unit or "") or (-math.inf, math.inf)
        return max(low, -sys.float_info.max), min(high, sys.float_info.max)

    def label(self, value: Value | None) -> str | None:
        return self.labels.get(value) if isinstance(value, int) else None

    def code(self, label: str) -> int | None:
        return next((code for code, known in self.labels.items() if known == label), None)

    def is_alarm(self, value: Value | None) -> bool:
        return self.label(value) in self.alarm_labels

    def severity_of(self, label: str | None) -> Severity:
        """How grave the alarm is while the field has this label."""
        return Severity.CRITICAL if label in self.critical_labels else self.severity

    def display(self, value: Value) -> str:
        """The value for people, without its unit."""
        if isinstance(value, float):
            return f"{value:.{self.decimals}f}" if self.decimals else f"{value:.10g}"
        return self.label(value) or str(value)


def fill(template: str, index: Mapping[str, int]) -> str:
    """The template, with each counter such as `<n>` replaced by its number."""
    for counter, number in index.items():
        template = template.replace(f"<{counter}>", str(number))
    return template


def repeat(template: Field, **counters: range) -> list[Field]:
    """One field for each value of the `<counters>` in the template's name."""
    indexes = [dict(zip(counters, at, strict=True)) for at in itertools.product(*counters.values())]
    return [
        replace(
            template,
            name=fill(template.name, index),
            aliases=tuple(fill(alias, index) for alias in template.aliases),
            copy_of=tuple(fill(source, index) for source in template.copy_of),
            interrupts=fill(template.interrupts, index),
            index=index,
        )
        for index in indexes
    ]


class Catalog:
    """All the fields of a protocol, a mapping or a device, found by name or alias."""

    def __init__(self, fields: Iterable[Field], rules: Iterable[Rule] = ()) -> None:
        self._fields = tuple(fields)
        self._by_name: dict[str, Field] = {}
        for entry in self._fields:
            for name in (entry.name, *entry.aliases):
                if self._by_name.setdefault(name, entry) is not entry:
                    raise ValueError(f"two fields are called {name}")
        self.rules = in_order(rules)
        """How the derived fields are worked out."""
        self.rule_of = {rule.field: rule for rule in self.rules}
        self.alarms = {
            entry.name: entry
            for entry in self._fields
            if entry.alarm_labels and (not entry.derived or entry.name in self.rule_of)
        }
        self.dependents: dict[str, list[int]] = {}
        """For each input, the positions in `rules` of those that take it."""
        for position, rule in enumerate(self.rules):
            for name in rule.inputs:
                self.dependents.setdefault(name, []).append(position)

    @functools.cached_property
    def bounds(self) -> dict[str, tuple[float, float]]:
        """Those of each field that is a plain number."""
        return {entry.name: entry.bounds for entry in self._fields if entry.kind is Kind.NUMBER}

    def extended(self, fields: Iterable[Field], rules: Iterable[Rule] = ()) -> Catalog:
        """This catalog with more fields and rules. Each replaces any of the same name."""
        added, rules = {entry.name: entry for entry in fields}, tuple(rules)
        if not added and not rules:
            return self
        merged = {entry.name: entry for entry in self._fields} | added
        return Catalog(merged.values(), (*self.rules, *rules))

    def __iter__(self) -> Iterator[Field]:
        return iter(self._fields)

    def __len__(self) -> int:
        return len(self._fields)

    def __contains__(self, name: object) -> bool:
        return name in self._by_name

    def __getitem__(self, name: str) -> Field:
        return self._by_name[name]

    def get(self, name: str) -> Field | None:
        return self._by_name.get(name)

    def naming_field(self, entry: Field, last: str = "name") -> Field | None:
        """The text field that names the row of a table: `sensor.3.name` for `sensor.3.humidity`."""
        parts = entry.family.split(".")
        for length in range(len(parts) - 1, 0, -1):
            if "<" in parts[length - 1]:
                naming = self.get(fill(".".join([*parts[:length], last]), entry.index))
                if naming and naming.kind is Kind.TEXT:
                    return naming
        return None

    def names(self) -> list[str]:
        return list(self._by_name)
