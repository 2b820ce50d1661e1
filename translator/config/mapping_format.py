"""The keys of a mapping file."""

import re
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field, PlainValidator, WithJsonSchema

from translator.config.addresses import AddressKeys
from translator.config.bacnet_settings import MAX_INSTANCE
from translator.config.document import is_null
from translator.config.scalars import Number, parse_integer
from translator.config.spellings import ORDERS, REGISTER_TYPES, SNMP_TYPES
from translator.core.mapping import Order, SnmpType
from translator.core.schema import OneOrMore, Settings

RegisterType = Literal[
    "int16", "uint16", "int32", "uint32", "int64", "uint64", "float32", "float64", "string", "bool"
]


def _counter_range(written: object) -> range:
    match = re.fullmatch(r"(\d{1,9})(?:\s*(?:\.\.|-)\s*(\d{1,9}))?", str(written).strip())
    if not match or int(match[1]) > int(match[2] or match[1]):
        raise ValueError("expected a range such as 1..16")
    return range(int(match[1]), int(match[2] or match[1]) + 1)


def _step(written: Any) -> int | dict[str, int]:
    try:
        if isinstance(written, dict):
            return {counter: parse_integer(step) for counter, step in written.items()}
        return parse_integer(written)
    except ValueError:
        raise ValueError(
            "expected a whole number, or one for each counter: {n: 40, i: 2}"
        ) from None


def _none_if_null(written: Any) -> Any:
    return None if is_null(written) else written


def _as_trap(written: Any) -> Any:
    return {"oid": written} if isinstance(written, str) else written


OrderSetting = Annotated[Order, ORDERS]
CounterRange = Annotated[
    range, PlainValidator(_counter_range), WithJsonSchema({"type": ["string", "integer"]})
]
Step = Annotated[
    int | dict[str, int], PlainValidator(_step), WithJsonSchema({"type": ["integer", "object"]})
]
Served = Annotated[str | None, BeforeValidator(_none_if_null)]


class BindingKeys(Settings):
    """What SNMP and Modbus bindings share."""

    unit: str | None = None
    """Serve the value in this unit. Default: the field's own."""
    scale: Number = 1
    """The value is multiplied by this."""
    offset: Number = 0
    """Added after scaling."""
    values: dict[str, Served] | None = None
    """What to serve for each label; null serves nothing. Default: the device's own code."""
    spare: bool = False
    """Left out if another binding, such as one of a mapping that extends this, has its place."""


class SnmpKeys(BindingKeys):
    """An SNMP binding."""

    oid: str
    """The whole instance OID, in numbers or from a MIB's name. It may hold counters such as <n>."""
    type: Annotated[SnmpType, SNMP_TYPES] | None = None
    """Default: the MIB's, for an OID that is given by name."""
    name: Annotated[str, Field(pattern=r"^[a-z][A-Za-z0-9]{0,63}$")] | None = None
    """The object's name in an exported MIB."""


class RegisterLayout(Settings):
    """How a value lies in registers, whether they are served or polled."""

    type: Annotated[RegisterType, REGISTER_TYPES] | None = None
    bit: Annotated[int, Field(ge=0, le=15)] | None = None
    """One bit of the register; 0 is the least significant."""
    length: Annotated[int, Field(ge=1, le=123)] | None = None
    """Of a string, in registers."""
    order: OrderSetting | None = None
    """Default: the device's `modbus_order`."""
    step: Step | None = None
    """How far the address moves for each step of a counter."""


class ModbusKeys(BindingKeys, RegisterLayout, AddressKeys):
    """A Modbus binding."""

    unknown: Number | None = None
    """The number that it reads while it has no value. Default: the type's sentinel."""


class TrapKeys(Settings):
    """A trap that a label sends."""

    oid: str
    objects: Annotated[OneOrMore[str], Field(max_length=32)] | None = None
    """The instances that it carries. Default: those that its MIB lists."""
    texts: Annotated[dict[str, Annotated[str, Field(max_length=255)]], Field(max_length=8)] = Field(
        {}
    )
    """Instances that hold a fixed text in this trap, such as its message."""


class BacnetKeys(Settings):
    """A point's own choice of BACnet instance."""

    instance: Annotated[int, Field(ge=0, le=MAX_INSTANCE)]
    step: Step | None = None
    """How far the instance moves for each step of a counter."""


class PointKeys(Settings):
    """Where one field is served."""

    counters: dict[str, CounterRange] = Field({}, alias="for")
    """Repeats the point for each value of the counters in its name."""
    snmp: OneOrMore[SnmpKeys] = ()
    modbus: OneOrMore[ModbusKeys] = ()
    bacnet: Annotated[BacnetKeys | None, BeforeValidator(_none_if_null)] = None
    """Its BACnet object, or null for none. Default: the instance is its first Modbus address."""
    notify: bool = False
    """Send a notification on each change."""
    ups_alarm: dict[str, OneOrMore[str]] | None = None
    """For each label, the OID of each row that upsAlarmTable holds meanwhile."""
    traps: dict[
        str, Annotated[TrapKeys, BeforeValidator(_as_trap, json_schema_input_type=str | TrapKeys)]
    ] = Field({})
    """For each label, the trap that is sent when the field takes it."""


class MappingKeys(Settings):
    """A mapping file's single keys."""

    protocol: str | None = None
    extends: str | None = None
    """A shipped mapping's name, or a path."""
    fields_from: str | None = None
    """A protocol whose fields these `fields` stand in for, with their units, labels and alarms."""
    description: Annotated[str, Field(max_length=255)] | None = None
    mibs: OneOrMore[str] = ()
    """MIB files or folders, for OIDs by name."""
    sys_object_id: str | None = None
    sys_descr: Annotated[str, Field(max_length=255)] | None = None
