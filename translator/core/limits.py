"""Limits: the alarm field `FIELD.limit` that watches a number."""

from __future__ import annotations

import functools
import math
from dataclasses import dataclass
from typing import TYPE_CHECKING

from translator.core.alarm_text import quantity_words
from translator.core.derived import Rule
from translator.core.fields import Catalog, Field, Kind, Severity
from translator.core.units import convert, symbol

if TYPE_CHECKING:
    from translator.core.store import DeviceState

SUFFIX = ".limit"
NORMAL, LOW, HIGH = 0, 1, 2
LABELS = {NORMAL: "normal", LOW: "low", HIGH: "high"}
_ALARM_LABELS = frozenset({"low", "high"})
_EXACT_DECIMALS = 9
"""Converting a unit leaves noise below this, which would put 5 degF above -15 degC."""


@dataclass(frozen=True, kw_only=True)
class Limit:
    """The bounds of one number. `low`, `high` and `hysteresis` are in `unit`."""

    low: float | None = None
    high: float | None = None
    delay: float = 0.0
    hysteresis: float = 0.0
    unit: str | None = None
    """None is the field's own."""
    severity: Severity = Severity.WARNING


def can_have_limit(field: Field) -> bool:
    """Whether the field is a number that can be read."""
    return field.kind is Kind.NUMBER and field.readable


def limit_field(watched: Field, severity: Severity = Severity.WARNING) -> Field:
    """The alarm field of a limit on this field."""
    return Field(
        name=watched.name + SUFFIX,
        kind=Kind.LABEL,
        description=f"Whether {watched.family} is within the limits set in the site file",
        labels=LABELS,
        alarm_labels=_ALARM_LABELS,
        severity=severity,
        derived=True,
        aliases=tuple(alias + SUFFIX for alias in watched.aliases),
        family=watched.family + SUFFIX,
        index=watched.index,
    )


@functools.lru_cache(maxsize=8)
def with_limit_fields(catalog: Catalog) -> Catalog:
    """The catalog in which a mapping finds its names: each number has its `.limit` there."""
    watched = (field for field in catalog if can_have_limit(field))
    return catalog.extended(limit_field(at) for at in watched if at.name + SUFFIX not in catalog)


class LimitRule(Rule):
    """Compares a field with its limit. `delay` applies to raising, `hysteresis` to clearing.

    Only a reading within the limit starts the delay anew; a gap in the readings does not.
    """

    def __init__(self, watched: Field, limit: Limit, *, required: bool = False) -> None:
        self.field, self.inputs, self.required = watched.name + SUFFIX, (watched.name,), required
        self.watched, self.limit = watched, limit
        low = -math.inf if limit.low is None else limit.low
        high = math.inf if limit.high is None else limit.high
        self.low, self.high = self._in_own_unit(low), self._in_own_unit(high)
        """In the watched field's unit, and infinite where there is no bound."""
        self._low_ends = self._in_own_unit(low + limit.hysteresis)
        self._high_ends = self._in_own_unit(high - limit.hysteresis)

    def evaluate(self, state: DeviceState) -> int | None:
        value = state.get(self.inputs[0])
        if value is None or isinstance(value, str) or not math.isfinite(value):
            return None
        standing = state.alarm_states.standing.get(self.field)
        if standing is None and self.low <= value <= self.high:
            state.stop_waiting(self.field)
            return NORMAL
        value = round(value, _EXACT_DECIMALS)
        label = standing.label if standing else None
        if value > (self._high_ends if label == "high" else self.high):
            side = HIGH
        elif value < (self._low_ends if label == "low" else self.low):
            side = LOW
        else:
            side = NORMAL
        if side != NORMAL and not standing and not state.has_waited(self.field, self.limit.delay):
            return NORMAL
        state.stop_waiting(self.field)
        return side

    def describe(self, state: DeviceState, label: str) -> str | None:
        value, limit = state.get(self.inputs[0]), self.limit
        if value is None or isinstance(value, str):
            return None
        own, unit = self.watched.unit, limit.unit or self.watched.unit
        shown = convert(value, own, unit) if own and unit else value
        suffix = f" {symbol(unit)}" if unit else ""
        if label == "high" and limit.high is not None:
            is_beyond = value > self.high
            bound = limit.high if is_beyond else limit.high - limit.hysteresis
            verdict = "is above" if is_beyond else "has not yet fallen to"
        elif label == "low" and limit.low is not None:
            is_beyond = value < self.low
            bound = limit.low if is_beyond else limit.low + limit.hysteresis
            verdict = "is below" if is_beyond else "has not yet risen to"
        else:
            bound, verdict = math.nan, ""
        number = f"{shown:.{self.watched.decimals}f}"
        if float(number) == bound or (not self.watched.decimals and shown != round(shown)):
            number = f"{shown:.7g}"
        reading = f"{quantity_words(state, self.watched)} {number}{suffix}"
        if not verdict:
            return f"{reading} is back within its limits"
        return f"{reading} {verdict} {bound:.10g}{suffix}"

    def _in_own_unit(self, number: float) -> float:
        if self.limit.unit and self.watched.unit:
            number = convert(number, self.limit.unit, self.watched.unit)
        return round(number, _EXACT_DECIMALS)
