"""A checked mapping: where each field is served."""

from collections.abc import Mapping
from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property
from typing import TYPE_CHECKING

from translator.core.conversion import Conversion, Oid
from translator.core.fields import Catalog, Field
from translator.core.summary import Summary

if TYPE_CHECKING:
    from translator.core.sources import Source

DEFAULT_ENTERPRISE: Oid = (1, 3, 6, 1, 4, 1, 8072, 9999, 9999, 502)
FIRST_STATUS_REGISTER = 9900
LAST_STATUS_REGISTER = 9999


def dotted(oid: Oid) -> str:
    """An OID as text."""
    return ".".join(map(str, oid))


class SnmpType(StrEnum):
    """The SNMP type that a value is served as."""

    INTEGER32 = "Integer32"
    GAUGE32 = "Gauge32"
    COUNTER32 = "Counter32"
    COUNTER64 = "Counter64"
    TIME_TICKS = "TimeTicks"
    OCTET_STRING = "OctetString"
    IP_ADDRESS = "IpAddress"
    OBJECT_IDENTIFIER = "ObjectIdentifier"


class ModbusType(StrEnum):
    """The Modbus type that a value is served as."""

    INT16 = "int16"
    UINT16 = "uint16"
    INT32 = "int32"
    UINT32 = "uint32"
    INT64 = "int64"
    UINT64 = "uint64"
    FLOAT32 = "float32"
    FLOAT64 = "float64"
    STRING = "string"
    BIT = "bit"
    """One bit of a register."""
    COIL = "coil"


class Table(StrEnum):
    """The Modbus table that an address is in."""

    HOLDING = "holding"
    """Holding registers and coils: functions 3 and 1, and writes."""
    INPUT = "input"
    """Input registers and discrete inputs: functions 4 and 2."""


class Order(StrEnum):
    """The order of a value's bytes in its registers. A is the most significant."""

    ABCD = "ABCD"
    CDAB = "CDAB"
    BADC = "BADC"
    DCBA = "DCBA"


INTEGER_LIMITS: dict[SnmpType | ModbusType, tuple[int, int]] = {
    SnmpType.INTEGER32: (-(2**31), 2**31 - 1),
    SnmpType.GAUGE32: (0, 2**32 - 1),
    SnmpType.COUNTER32: (0, 2**32 - 1),
    SnmpType.COUNTER64: (0, 2**64 - 1),
    SnmpType.TIME_TICKS: (0, 2**32 - 1),
    # Each Modbus type gives up one value to its sentinel.
    ModbusType.INT16: (-(2**15) + 1, 2**15 - 1),
    ModbusType.UINT16: (0, 2**16 - 2),
    ModbusType.INT32: (-(2**31) + 1, 2**31 - 1),
    ModbusType.UINT32: (0, 2**32 - 2),
    ModbusType.INT64: (-(2**63) + 1, 2**63 - 1),
    ModbusType.UINT64: (0, 2**64 - 2),
    ModbusType.BIT: (0, 1),
    ModbusType.COIL: (0, 1),
}

REGISTER_WIDTHS: dict[ModbusType, int] = {
    ModbusType.INT32: 2,
    ModbusType.UINT32: 2,
    ModbusType.FLOAT32: 2,
    ModbusType.INT64: 4,
    ModbusType.UINT64: 4,
    ModbusType.FLOAT64: 4,
}


@dataclass(frozen=True, slots=True, kw_only=True, eq=False)
class SnmpBinding:
    """Where and how SNMP serves a field."""

    oid: Oid
    """The whole instance OID, with `private` resolved."""
    column: Oid
    """The object it is an instance of: `oid` up to its first counter, or less its last arc."""
    type: SnmpType
    conversion: Conversion
    name: str | None = None
    """The mapping's own name for the object in an exported MIB."""
    spare: bool = False
    """It gives way to another binding that wants its place."""


@dataclass(frozen=True, slots=True, kw_only=True, eq=False)
class ModbusBinding:
    """Where and how Modbus serves a field."""

    address: int
    """Of a coil if `type` is COIL, else of the first register."""
    type: ModbusType
    conversion: Conversion
    width: int = 1
    bit: int | None = None
    order: Order | None = None
    """None follows the device's `modbus_order`."""
    table: Table | None = None
    """None serves it in both, but for an address that an input binding has."""
    unknown: float | None = None
    """What it reads while it has no value. None: the type's sentinel."""
    spare: bool = False
    """It gives way to another binding that wants its place."""


@dataclass(frozen=True, slots=True)
class Trap:
    """A notification that a mapping names."""

    oid: Oid
    objects: tuple[Oid, ...] = ()
    """The instances that it carries."""
    texts: tuple[tuple[Oid, str], ...] = ()
    """Those of them that hold a fixed text in this trap."""


@dataclass(frozen=True, slots=True, kw_only=True, eq=False)
class Point:
    """A field of a mapping, with its bindings."""

    field: Field
    template: str
    """The mapping's key, with its counters: points of one template are rows of one table."""
    index: Mapping[str, int]
    snmp: tuple[SnmpBinding, ...] = ()
    modbus: tuple[ModbusBinding, ...] = ()
    notify: bool = False
    ups_alarm: Mapping[str, Oid] | None = None
    """Label -> the upsAlarmDescr of the row that upsAlarmTable holds while the field has it."""
    more_ups_alarms: Mapping[str, tuple[Oid, ...]] | None = None
    """The further rows of the labels that have several."""
    traps: Mapping[str, Trap] | None = None
    """What is sent when the field takes each label."""
    on_bacnet: bool = True
    bacnet_instance: int | None = None
    """None takes it from the first Modbus binding."""

    def ups_rows(self, label: str) -> tuple[Oid, ...]:
        """All the rows that upsAlarmTable holds while the field has this label."""
        if not self.ups_alarm or label not in self.ups_alarm:
            return ()
        return (self.ups_alarm[label], *(self.more_ups_alarms or {}).get(label, ()))


@dataclass(frozen=True, kw_only=True, eq=False)
class DeviceMapping:
    """Shared by all the devices that name it, so servers can compile it once."""

    name: str
    protocol: str
    description: str
    fields: Catalog
    """The protocol's fields, and those that the mapping adds."""
    points: Mapping[str, Point]
    """By the field's own name, never an alias."""
    sys_object_id: Oid | None = None
    sys_descr: str | None = None
    vacated: tuple[ModbusBinding, ...] = ()
    """Inherited bindings that were moved or removed. A block read must not find 0 there."""
    sources: "tuple[Source, ...]" = ()
    """Where the device keeps the fields that the mapping declares."""
    summary: Summary | None = None
    """What the status page shows first. None leaves that to the page."""

    @cached_property
    def trapped(self) -> Mapping[str, Point]:
        """The points that have traps."""
        return {name: point for name, point in self.points.items() if point.traps}
