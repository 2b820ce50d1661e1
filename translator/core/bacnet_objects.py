"""Which BACnet object a point is.

Its type follows from its field, and its instance from its own entry in the mapping. Neither
depends on other points, on `writable` or on what a device has, so neither changes unasked.
"""

from collections.abc import Iterator
from enum import IntEnum
from typing import NamedTuple

from translator.core.fields import Field, Kind
from translator.core.mapping import DeviceMapping, Point

FIRST_BIT_INSTANCE = 1_000_000
"""Sixteen bits share a register, so each gets this + 16 * register + bit."""
IDLE = "idle"
"""The state of an action that is not being asked for."""
NO_UNITS = 95
UNIT_CODES = {
    "V": 5,
    "mV": 124,
    "kV": 6,
    "A": 3,
    "mA": 2,
    "W": 47,
    "mW": 132,
    "kW": 48,
    "BTU/h": 50,
    "VA": 8,
    "kVA": 9,
    "var": 11,
    "kvar": 12,
    "Hz": 27,
    "kHz": 129,
    "MHz": 130,
    "J": 16,
    "Wh": 18,
    "kWh": 19,
    "VAh": 239,
    "kVAh": 240,
    "varh": 242,
    "kvarh": 243,
    "degC": 62,
    "degF": 64,
    "K": 63,
    "%": 98,
    "%RH": 29,
    "dB": 199,
    "ppm": 96,
    "rpm": 104,
    "ms": 159,
    "s": 73,
    "min": 72,
    "h": 71,
    "d": 70,
    "Pa": 53,
    "kPa": 54,
    "bar": 55,
    "psi": 56,
    "L": 82,
    "m3": 80,
    "L/h": 136,
    "m3/h": 135,
}
"""BACnet's numbers for our units. It has none for dBm and Ah."""


class ObjectType(IntEnum):
    """Those that the gateway has, with BACnet's numbers."""

    ANALOG_INPUT = 0
    ANALOG_VALUE = 2
    BINARY_INPUT = 3
    BINARY_VALUE = 5
    DEVICE = 8
    MULTI_STATE_INPUT = 13
    MULTI_STATE_VALUE = 19
    CHARACTERSTRING_VALUE = 40

    def __str__(self) -> str:
        return self.name.lower().replace("_", "-")

    def identifier(self, instance: int) -> int:
        """Type and instance in one number, as BACnet sends them."""
        return self << 22 | instance


BINARY = (ObjectType.BINARY_INPUT, ObjectType.BINARY_VALUE)


class State(NamedTuple):
    """One value of a binary or multi-state object."""

    text: str
    code: int | None
    """The field's value. None for the idle state of an action."""


class BacnetObject(NamedTuple):
    """A point as BACnet shows it."""

    type: ObjectType
    instance: int
    field: Field
    states: tuple[State, ...] = ()

    def __str__(self) -> str:
        return f"{self.type} {self.instance}"

    @property
    def identifier(self) -> int:
        """Unique in its device."""
        return self.type.identifier(self.instance)

    @property
    def first_state(self) -> int:
        """The present value that the first of `states` has."""
        return 0 if self.type in BINARY else 1

    @property
    def units(self) -> int:
        """Of an analog object."""
        return UNIT_CODES.get(self.field.unit or "", NO_UNITS)

    @property
    def description(self) -> str:
        """With the unit, if BACnet has no number for it."""
        field = self.field
        is_unnamed = field.unit and field.unit not in UNIT_CODES
        return f"{field.description} ({field.unit})" if is_unnamed else field.description


def objects_of(mapping: DeviceMapping) -> Iterator[BacnetObject]:
    """A mapping's BACnet objects.

    In the mapping's order. Two may clash: `check` refuses that in a site with `bacnet`.
    """
    for point in mapping.points.values():
        if (instance := _instance(point)) is not None:
            states = _states(point.field)
            yield BacnetObject(_type(point.field, states), instance, point.field, states)


def _instance(point: Point) -> int | None:
    if not point.on_bacnet or point.bacnet_instance is not None:
        return point.bacnet_instance
    if not point.modbus:
        return None
    first = min(point.modbus, key=lambda binding: binding.spare)
    if first.bit is None:
        return first.address
    return FIRST_BIT_INSTANCE + 16 * first.address + first.bit


def _states(field: Field) -> tuple[State, ...]:
    states = tuple(State(label, code) for code, label in sorted(field.labels.items()))
    return (State(IDLE, None), *states) if states and field.action else states


def _type(field: Field, states: tuple[State, ...]) -> ObjectType:
    if field.kind is Kind.TEXT:
        return ObjectType.CHARACTERSTRING_VALUE
    if field.kind is Kind.NUMBER:
        return ObjectType.ANALOG_VALUE if field.writable else ObjectType.ANALOG_INPUT
    if len(states) == 2 and (field.action or field.labels.keys() == {0, 1}):
        return ObjectType.BINARY_VALUE if field.writable else ObjectType.BINARY_INPUT
    return ObjectType.MULTI_STATE_VALUE if field.writable else ObjectType.MULTI_STATE_INPUT
