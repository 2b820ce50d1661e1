"""Where a device keeps a field that a mapping declares, and how to read what it keeps there."""

import dataclasses
from collections.abc import Mapping
from dataclasses import dataclass

from translator.core.conversion import Oid, without_float_noise
from translator.core.fields import Kind, Value
from translator.core.mapping import ModbusType, Order, SnmpType, Table, dotted

Raw = int | float | str | Oid
"""A value as the device holds it."""


@dataclass(frozen=True, kw_only=True)
class Source:
    """One declared field. Sources compare by value, so that a reload can tell what has changed."""

    field: str
    kind: Kind
    readable: bool = True
    scale: float = 1
    offset: float = 0
    """As in a binding: raw = value x scale + offset."""
    unknown: frozenset[Raw] = frozenset()
    """Raw values that mean "unknown"."""
    codes: Mapping[Raw, int] = dataclasses.field(default_factory=dict, hash=False)
    """For each raw value, its label's code. Empty: the raw value is the code."""
    label_codes: frozenset[int] = frozenset()
    period: float = 0.0
    """Seconds between reads. 0 is each poll."""
    optional: bool = False
    """A device may well lack it, so that is no cause for a warning."""

    def value(self, raw: Raw) -> Value | None:
        """The field's value, or None for unknown. Raises ValueError."""
        if raw in self.unknown:
            return None
        if self.kind is Kind.NUMBER and isinstance(raw, int | float):
            if self.scale == 1 and not self.offset:
                return raw
            return without_float_noise((raw - self.offset) / self.scale)
        if self.kind is Kind.TEXT:
            return dotted(raw) if isinstance(raw, tuple) else str(raw)
        if raw in self.codes:
            return self.codes[raw]
        # A code with no label is passed on for `correct`, unless it would be taken for a label's.
        is_whole = isinstance(raw, int) or (isinstance(raw, float) and raw.is_integer())
        if is_whole and not (self.codes and raw in self.label_codes):
            return int(raw)  # type: ignore[arg-type]
        shown = dotted(raw) if isinstance(raw, tuple) else repr(raw)[:60]
        meaning = "has no label" if self.kind is Kind.LABEL else "is no number"
        raise ValueError(f"the device sends {shown}, which {meaning}")

    def raw(self, value: Value) -> Raw:
        """What to write so that the field gets this value. Raises ValueError."""
        if isinstance(value, str):
            return value
        if self.kind is Kind.NUMBER:
            return without_float_noise(value * self.scale + self.offset)
        if not self.codes:
            return value
        for raw, code in self.codes.items():
            if code == value:
                return raw
        raise ValueError("the device has no value for this label")


@dataclass(frozen=True, kw_only=True)
class ModbusSource(Source):
    """A field in registers, a bit of one, or a coil."""

    table: Table = Table.HOLDING
    address: int
    type: ModbusType
    width: int = 1
    bit: int | None = None
    order: Order = Order.ABCD


@dataclass(frozen=True, kw_only=True)
class SnmpSource(Source):
    """A field in an SNMP object, in the rows of upsAlarmTable, or in both."""

    oid: Oid | None
    type: SnmpType | None = None
    """For writing. Reading goes by what the device sends."""
    ups_alarms: tuple[tuple[Oid | None, int], ...] = ()
    """An upsAlarmDescr, and the code that its row gives. None: a row that no field names."""
