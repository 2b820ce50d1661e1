"""What stands between a driver and the store: the user's corrections, then what cannot be true.

A driver deals in values as the unit reports them. The store, and so every server, deals in true
values. A write goes the other way.
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field

from translator.core.conversion import round_half_away, without_float_noise
from translator.core.fields import Catalog, Field, Kind, Value
from translator.core.units import symbol

Values = Mapping[str, Value | None]

CANCEL = -1
"""In a timer whose range begins there, it is a code and no time."""


class ForeignCode(int):
    """A code with no meaning in the unit's dialect, though the field has a label of that number.

    It is unknown unless `codes` gives it a label.
    """


@dataclass(frozen=True, kw_only=True)
class Correction:
    """How one field's reported values differ from the true ones."""

    scale: float = 1
    offset: float = 0
    """True value = reported x scale + offset."""
    unknown: frozenset[Value] = frozenset()
    """Reported values that mean "unknown"."""
    codes: Mapping[int, int] = field(default_factory=dict)
    """A reported code, and the code of the label that it means."""

    def true_value(self, entry: Field, reported: Value) -> Value | None:
        """None if the unit says that it does not know."""
        if self._is_marker(entry, reported):
            return None
        if isinstance(reported, str):
            return reported
        if entry.kind is Kind.LABEL:
            return self.codes.get(int(reported), reported)
        if _is_cancel(entry, reported):
            return reported
        return without_float_noise(reported * self.scale + self.offset)

    def reported_value(self, entry: Field, true: Value) -> Value:
        """What to send so that the field becomes `true`. Raises ValueError if nothing would."""
        reported = true
        if entry.kind is Kind.LABEL:
            # Only a code of the field's own: as a command, an extra one may mean something else.
            meaning = (
                code for code in (int(true), *entry.labels) if self.codes.get(code, code) == true
            )
            if (code := next(meaning, None)) is None:
                raise ValueError(f"`codes` leaves no code to send for {entry.label(true)}")
            reported = code
        elif not isinstance(true, str) and not _is_cancel(entry, true):
            reported = self._reported_number(entry, true)
        if self._is_marker(entry, reported):
            raise ValueError(f"to this unit, {reported} means unknown")
        return reported

    def _reported_number(self, entry: Field, true: float) -> float:
        if (self.scale, self.offset) == (1, 0):
            return true
        reported, steps = without_float_noise((true - self.offset) / self.scale), 10**entry.decimals
        if without_float_noise(true * steps) % 1 == 0:
            # A calibrated value falls between the unit's steps. The nearest will do only if it
            # reads back as what was asked: 20 s must not become 0 min.
            reported = round_half_away(without_float_noise(reported * steps)) / steps
            if abs(reported * self.scale + self.offset - true) * steps > 0.5000001:
                raise ValueError(f"the unit takes only steps of {abs(self.scale) / steps:g}")
        if entry.range:
            # A unit that counts in finer steps than its document says has larger numbers.
            # An action cannot be read back, so it keeps to the document.
            finer = 1 if entry.action else min(abs(self.scale), 1)
            low, high = (bound / finer for bound in entry.range)
            low = min(low, entry.range[0])
            if (
                not low <= reported <= high
                or _is_cancel(entry, reported)
                or (reported < 0 and _is_cancel(entry, entry.range[0]))
            ):
                raise ValueError(f"uncorrected it is {reported:.10g}, which is out of range")
        return int(reported) if reported == int(reported) else reported

    def _is_marker(self, entry: Field, reported: Value) -> bool:
        # 999 degF reaches us as 537.222... degC, which the user has seen as 537.2.
        shown = reported
        if isinstance(reported, float) and entry.decimals:
            shown = round(reported, entry.decimals)
        return reported in self.unknown or shown in self.unknown


def unlabelled(code: Value) -> str:
    """The cause to give for a code that has no label."""
    return f"the device sends code {code}, whose meaning is not known: see `codes` under `correct`"


def _is_cancel(entry: Field, value: float) -> bool:
    return value == CANCEL and entry.unit == "s" and bool(entry.range and entry.range[0] == CANCEL)


class Corrector:
    """Turns one device's reported values into true ones."""

    def __init__(self) -> None:
        self.corrections: Mapping[str, Correction] = {}
        """By the fields' own names."""
        self._reported: dict[str, Value] = {}
        """The latest reported value of each field that a correction covers."""

    def apply(
        self, values: Values, catalog: Catalog, held: Values
    ) -> tuple[Values, dict[str, str | None]]:
        """The true values, and for some fields a cause to warn of, or None to end one.

        `held` are the store's values, which have passed already.
        """
        causes: dict[str, str | None] = {}
        if self.corrections:
            values = self._correct(values, catalog, causes)
        impossible = []
        for name, value in values.items():
            if value is None or held.get(name) == value or isinstance(value, str):
                continue
            if (entry := catalog.get(name)) is None:
                continue
            if isinstance(value, ForeignCode):
                impossible.append(name)
                causes[name] = unlabelled(value)
            elif entry.labels:
                # The code stays: a binding with no `values` serves whatever the unit sends. An
                # alarm is unknown by it, and is warned of if that lasts.
                if value not in entry.labels and not entry.alarm_labels:
                    causes[name] = unlabelled(value)
            elif not (bounds := entry.bounds)[0] <= value <= bounds[1]:
                impossible.append(name)
                causes[name] = self._impossible(entry, value)
        return ({**values, **dict.fromkeys(impossible)} if impossible else values), causes

    def as_reported(self, name: str, true: Value | None) -> Value | None:
        """What the unit said of a field that has this value in the store."""
        return None if true is None else self._reported.get(name, true)

    def change(self, corrections: Mapping[str, Correction], held: Mapping[str, Value]) -> Values:
        """Take new corrections. Gives the held values as reported, to be applied anew."""
        reported = {name: self._reported.get(name, value) for name, value in held.items()}
        self.corrections, self._reported = corrections, {}
        return reported

    def _correct(self, values: Values, catalog: Catalog, causes: dict[str, str | None]) -> Values:
        corrected = dict(values)
        for name, value in values.items():
            if value is None or (entry := catalog.get(name)) is None:
                continue
            correction = self.corrections.get(name)
            if correction is None and entry.copy_of:
                source = next((at for at in entry.copy_of if values.get(at) == value), "")
                correction = self.corrections.get(source)
                self._reported.pop(name, None)
            if correction:
                self._reported[name] = value
                corrected[name] = correction.true_value(entry, value)
                if corrected[name] is None:
                    causes[name] = None
        return corrected

    def _impossible(self, entry: Field, value: float) -> str:
        if not math.isfinite(value):
            return "the device sends something that is no number"
        shown = f"{entry.display(value)} {symbol(entry.unit or '')}".strip()
        if (reported := self._reported.get(entry.name, value)) != value:
            return f"`correct` turns {entry.display(reported)} into {shown}, which cannot be true"
        advice = "see `scale` and `unknown` under `correct`"
        return f"the device sends {shown}, which cannot be true: {advice}"
