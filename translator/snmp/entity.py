"""Which of a mapping's points are standard sensors (RFC 3433), and which identify the device."""

import re
import zlib
from collections.abc import Collection
from dataclasses import dataclass
from enum import IntEnum

from translator.core.conversion import Conversion
from translator.core.fields import Field, Kind
from translator.core.mapping import DeviceMapping, Point
from translator.snmp.identity import UPS_MIB, is_under

CHASSIS_INDEX = 1

_BLOCKS, _BLOCK_SIZE = 200_000, 10_000
_WHOLE_DEVICE = ("", "device.", "ups.", "aux.", "hub.")
_INVENTORY = {
    "maker": ("mfr", "manufacturer"),
    "model": ("model",),
    "serial": ("serial",),
    "firmware": ("firmware", "version"),
    "hardware": ("hardware_revision",),
}
"""Found by their names, so that the fields of a plug-in or a mapping need no further key."""


class SensorType(IntEnum):
    """entPhySensorType."""

    VOLTS_AC = 3
    VOLTS_DC = 4
    AMPERES = 5
    WATTS = 6
    CELSIUS = 8
    PERCENT_RH = 9


_TYPES = {
    "V": SensorType.VOLTS_AC,
    "A": SensorType.AMPERES,
    "W": SensorType.WATTS,
    "degC": SensorType.CELSIUS,
    "%RH": SensorType.PERCENT_RH,
}
_PREFIXES = {"": 0, "m": 3, "k": -3}
_UNITS = {prefix + unit: (unit, more) for unit in _TYPES for prefix, more in _PREFIXES.items()}
"""A field's unit -> the sensor's, and the decimals that the change adds."""


@dataclass(frozen=True, kw_only=True)
class Sensor:
    """A point, as a row of the entity tables."""

    index: int
    """entPhysicalIndex."""
    name: str
    field: Field
    named_by: str | None
    """The text field in which the device holds its owner's name for the outlet or probe."""
    serial_in: str | None
    type: SensorType
    unit: str
    precision: int
    conversion: Conversion
    """To entPhySensorValue."""


def sensors_of(mapping: DeviceMapping) -> list[Sensor]:
    """The mapping's sensors, in order of index."""
    sensors: dict[int, Sensor] = {}
    for name in sorted(mapping.points):
        field = mapping.points[name].field
        if not _is_sensor(mapping.points[name]):
            continue
        index = _index(field, sensors)
        unit, more_decimals = _UNITS[field.unit or ""]
        precision = min(max(field.decimals + more_decimals, 1), 9)
        is_dc = unit == "V" and field.direct_current
        sensors[index] = Sensor(
            index=index,
            name=_readable(field),
            field=field,
            named_by=_text_of_row(field, mapping, "name"),
            serial_in=_text_of_row(field, mapping, "serial"),
            type=SensorType.VOLTS_DC if is_dc else _TYPES[unit],
            unit=unit,
            precision=precision,
            conversion=Conversion(field, unit=unit, scale=10**precision),
        )
    return [sensors[index] for index in sorted(sensors)]


def inventory_of(mapping: DeviceMapping) -> dict[str, str]:
    """The text points that hold the device's maker, model, serial, firmware and hardware."""
    found: dict[str, str] = {}
    for fact, endings in _INVENTORY.items():
        for name in (start + ending for ending in endings for start in _WHOLE_DEVICE):
            if name in mapping.points and mapping.points[name].field.kind is Kind.TEXT:
                found.setdefault(fact, name)
    return found


def _is_sensor(point: Point) -> bool:
    field = point.field
    return (
        field.kind is Kind.NUMBER
        and field.unit in _UNITS
        and not field.writable
        and field.sensor
        and not any(is_under(binding.oid, UPS_MIB) for binding in point.snmp)
    )


def _index(field: Field, taken: Collection[int]) -> int:
    """From the field's name alone, so that adding or removing other points does not move it."""
    counters = list(field.index.values())
    is_row = len(counters) == 1 and 0 <= counters[0] < _BLOCK_SIZE
    key, row = (field.family, counters[0]) if is_row else (field.name, 0)
    block = zlib.crc32(key.encode())
    while (index := (block % _BLOCKS + 1) * _BLOCK_SIZE + row) in taken:
        block += 1
    return index


def _readable(field: Field) -> str:
    words = " ".join(
        word.upper() if word in ("rms", "ac", "dc") else word
        for word in re.split(r"[._]", field.name)
    )
    return words[0].upper() + words[1:]


def _text_of_row(field: Field, mapping: DeviceMapping, last: str) -> str | None:
    naming = mapping.fields.naming_field(field, last)
    return naming.name if naming and naming.name in mapping.points else None
