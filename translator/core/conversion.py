"""Between a field's value and what one binding serves."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

from translator.core.fields import Field, Kind, Value
from translator.core.units import convert

Oid = tuple[int, ...]


def round_half_away(number: float) -> int:
    """The nearest whole number. A half goes away from zero."""
    if isinstance(number, int):
        return number
    return int(math.copysign(math.floor(abs(number) + 0.5), number))


def without_float_noise(number: float) -> float:
    """The number that a product or sum of decimals means."""
    # 13.45 * 10 is 134.49999999999997 in binary, and must round as the 134.5 that it means.
    return number if isinstance(number, int) else float(f"{number:.14g}")


@dataclass(frozen=True, slots=True)
class Conversion:
    """Methods give None where there is nothing true to serve, or nothing valid to write."""

    field: Field
    unit: str | None = None
    scale: float = 1
    offset: float = 0
    values: Mapping[str, int | Oid] | None = None
    """Labels left out are not served. OIDs only where the served type is an OID."""

    @property
    def served_unit(self) -> str | None:
        return self.unit or self.field.unit

    def number(self, value: Value) -> float | None:
        if isinstance(value, str):
            return None
        if self.values is not None:
            served = self._mapped(value)
            return served if isinstance(served, int) else None
        if self.unit and self.field.unit:
            value = convert(value, self.field.unit, self.unit)
        number = without_float_noise(value * self.scale + self.offset)
        return number if math.isfinite(number) else None

    def integer(self, value: Value) -> int | None:
        number = self.number(value)
        return None if number is None else round_half_away(number)

    def text(self, value: Value) -> str | None:
        if isinstance(value, str):
            return value
        if self.field.kind is Kind.LABEL and self.values is None:
            return self.field.label(value)
        number = self.number(value)
        return None if number is None else f"{number:.14g}"

    def oid(self, value: Value) -> Oid | None:
        served = self._mapped(value)
        return served if isinstance(served, tuple) else None

    def written(self, served: float | str | Oid) -> Value | None:
        """The field's value that a client means by what it wrote."""
        if self.field.kind is Kind.TEXT:
            return served if isinstance(served, str) else None
        if isinstance(served, str):
            if self.field.kind is Kind.LABEL and self.values is None:
                return self.field.code(served)
            try:
                served = float(served)
            except ValueError:
                return None
        if self.values is not None:
            label = next((name for name, known in self.values.items() if known == served), None)
            return None if label is None else self.field.code(label)
        if isinstance(served, tuple) or not math.isfinite(served):
            return None
        number = served - self.offset
        if self.scale != 1:
            number /= self.scale
        if self.unit and self.field.unit:
            number = convert(number, self.unit, self.field.unit)
        number = without_float_noise(number)
        if not math.isfinite(number):
            return None
        if number == int(number):
            return int(number)
        return number if self.field.kind is Kind.NUMBER else None

    def _mapped(self, value: Value) -> int | Oid | None:
        label = self.field.label(value)
        return None if label is None or self.values is None else self.values.get(label)
