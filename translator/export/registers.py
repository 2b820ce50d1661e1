"""The Modbus register list, as rows and as CSV."""

import csv
import io
from collections.abc import Iterator
from dataclasses import astuple, dataclass
from typing import NamedTuple

from translator.codecs.modbus.encoding import SENTINELS, bit_mask, is_bit
from translator.config.addresses import ModbusAddress, format_reference
from translator.config.model import Device, Site
from translator.config.point_list import GATEWAY_NAME
from translator.core.fields import Field, Kind
from translator.core.giving_way import giving_way
from translator.core.mapping import ModbusBinding, ModbusType, Order, Table
from translator.core.schema import Endpoint
from translator.core.text import printable
from translator.export.served import labels_by_number, plain
from translator.modbus.status import STATUS_REGISTERS
from translator.modbus.units import GATEWAY_UNITS

_TABLES = {
    (False, None): "register",
    (False, Table.HOLDING): "holding only",
    (False, Table.INPUT): "input register",
    (True, None): "coil",
    (True, Table.HOLDING): "coil only",
    (True, Table.INPUT): "discrete input",
}
_NUMERIC_COLUMNS = {"scale", "offset", "unknown"}


@dataclass(frozen=True, kw_only=True)
class Row:
    """One line of the list. Its attributes are the CSV's columns, after those of the unit."""

    table: str
    address: int
    reference: str
    count: int = 1
    bit: int | str = ""
    field: str
    type: str
    order: str = ""
    scale: str = ""
    offset: str = ""
    engineering_unit: str = ""
    labels: str = ""
    access: str = "read"
    unknown: str = ""
    description: str


class Unit(NamedTuple):
    """A device, as a Modbus client addresses it."""

    device: str
    listeners: str
    number: int


class Section(NamedTuple):
    """Units that have the same rows."""

    heading: str
    units: list[Unit]
    rows: list[Row]


def sections(site: Site) -> list[Section]:
    """The site's register list."""
    alike: dict[object, Section] = {}
    for device in sorted(site.devices.values(), key=lambda device: device.id):
        if device.modbus_unit is None:
            continue
        key = (device.mapping, device.modbus_order, device.writable)
        if key not in alike:
            heading = f"{device.mapping.name}: {device.mapping.description}"
            alike[key] = Section(printable(heading), [], _device_rows(device))
        listeners = " ".join(map(str, device.modbus_listen or site.modbus.shared_ports))
        alike[key].units.append(Unit(device.name, listeners, device.modbus_unit))
    shared = [(at, devices) for at, devices in site.modbus_listeners().items() if len(devices) > 1]
    return [*alike.values(), *(_gateway_section(at, devices) for at, devices in shared)]


def as_csv(listed: list[Section]) -> str:
    """The list as CSV, with each unit's rows in full."""
    columns = list(Row.__dataclass_fields__)
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(["device", "listener", "unit", *columns])
    for section in listed:
        rows = [list(map(_cell, columns, astuple(row))) for row in section.rows]
        for unit in giving_way(section.units):
            writer.writerows([*unit, *row] for row in rows)
    return text.getvalue()


def _cell(column: str, value: object) -> str:
    text = printable(str(value))
    is_formula = column not in _NUMERIC_COLUMNS and text.lstrip().startswith(tuple("=+-@"))
    return f"'{text}" if is_formula else text


def _device_rows(device: Device) -> list[Row]:
    points = device.mapping.points.values()
    rows = [_bound_row(binding, device) for point in points for binding in point.modbus]
    rows.extend(_status_rows(device.modbus_order))
    return sorted(rows, key=lambda row: ("4301".index(row.reference[0]), row.address, row.bit or 0))


def _bound_row(binding: ModbusBinding, device: Device) -> Row:
    conversion, field = binding.conversion, binding.conversion.field
    is_coil, is_number = binding.type is ModbusType.COIL, field.kind is Kind.NUMBER
    return Row(
        table=_TABLES[is_coil, binding.table],
        address=binding.address,
        reference=format_reference(ModbusAddress(binding.address, is_coil, binding.table)),
        count=binding.width,
        bit="" if binding.bit is None else bit_mask(binding, device.modbus_order).bit_length() - 1,
        field=field.name,
        type=binding.type,
        order="" if is_bit(binding) else binding.order or device.modbus_order,
        scale=plain(conversion.scale) if is_number else "",
        offset=plain(conversion.offset) if is_number else "",
        engineering_unit=conversion.served_unit or "",
        labels=_labels(binding),
        access="read" if binding.table is Table.INPUT else _access(field, device),
        unknown=_unknown(binding.type) if binding.unknown is None else plain(binding.unknown),
        description=field.description,
    )


def _reference(address: int, is_coil: bool = False) -> str:
    return format_reference(ModbusAddress(address, is_coil))


def _labels(binding: ModbusBinding) -> str:
    conversion = binding.conversion
    if binding.type is ModbusType.STRING and conversion.values is None:
        return " | ".join(conversion.field.labels.values())
    numbered = labels_by_number(conversion).items()
    return " | ".join(f"{'/'.join(labels)}={number}" for number, labels in numbered)


def _access(field: Field, device: Device) -> str:
    if field.name in device.writable:
        return f"{field.access} (action)" if field.action else field.access
    return "read" if field.readable else "closed"


def _unknown(kind: ModbusType) -> str:
    if kind in (ModbusType.FLOAT32, ModbusType.FLOAT64):
        return "NaN"
    if kind is ModbusType.STRING:
        return "empty"
    return f"0x{SENTINELS[kind].hex().upper()}" if kind in SENTINELS else ""


def _status_rows(order: Order) -> Iterator[Row]:
    for entry in STATUS_REGISTERS:
        yield Row(
            table="register",
            address=entry.address,
            reference=_reference(entry.address),
            count=entry.width,
            field=entry.name,
            type=entry.type,
            order=order,
            scale="1",
            offset="0",
            engineering_unit=entry.unit or "",
            description=entry.description,
        )


def _gateway_section(listener: Endpoint, devices: list[Device]) -> Section:
    names = {device.modbus_unit or 0: device.name for device in devices}
    online_bits = [
        Row(
            table="coil",
            address=unit,
            reference=_reference(unit, is_coil=True),
            field=f"{names[unit]}.online",
            type=ModbusType.COIL,
            labels="offline=0 | online=1",
            description=f"Whether unit {unit} is online",
        )
        for unit in sorted(names)
    ]
    units = [
        Unit(GATEWAY_NAME, str(listener), number) for number in GATEWAY_UNITS if number not in names
    ]
    return Section("The gateway itself", units, [*_status_rows(Order.ABCD), *online_bits])
