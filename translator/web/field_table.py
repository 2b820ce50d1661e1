"""A device's fields as JSON: each one's value, and where and how it is served."""

import math

from translator.codecs.modbus.encoding import encode, is_bit, words
from translator.config.model import Device, Site
from translator.core.fields import Field, Value
from translator.core.mapping import ModbusBinding, ModbusType, dotted
from translator.core.store import DeviceState
from translator.core.text import printable
from translator.modbus.image import read_bit
from translator.web.turns import Json, in_turns


async def field_table(site: Site, device: Device, state: DeviceState) -> list[Json]:
    """One snapshot of the fields that the device has, and of the commands opened for it."""
    values, online = dict(state.values), state.online
    had = values.keys() | state.unknown_fields
    rows = await in_turns(
        _row(site, device, field, values.get(field.name), online)
        if field.name in had or (not field.readable and field.name in device.writable)
        else None
        for field in state.catalog
    )
    return [row for row in rows if row]


def _row(site: Site, device: Device, field: Field, value: Value | None, online: bool) -> Json:
    if isinstance(value, float) and not math.isfinite(value):
        value = None
    point = device.mapping.points.get(field.name)
    on_snmp = site.snmp.listen or device.snmp_listen
    on_modbus = device.modbus_unit is not None and (
        site.modbus.shared_ports or device.modbus_listen
    )
    oids = point.snmp if point and on_snmp else ()
    registers = point.modbus if point and on_modbus else ()
    return {
        "name": field.name,
        "aliases": field.aliases,
        "description": field.description,
        "kind": field.kind,
        "value": value,
        "text": None if value is None else printable(field.display(value)),
        "unit": field.unit,
        "alarm": field.severity_of(field.label(value)) if field.is_alarm(value) else None,
        "readable": field.readable,
        "writable": field.name in device.writable,
        "snmp": [{"oid": dotted(binding.oid), "type": binding.type} for binding in oids],
        "modbus": [_register(device, binding, value, online) for binding in registers],
    }


def _register(device: Device, binding: ModbusBinding, value: Value | None, online: bool) -> Json:
    raw: tuple[int, ...] | None
    if is_bit(binding):
        bit = (
            read_bit(binding, value, unsupported=False)
            if binding.conversion.field.readable
            else None
        )
        raw = None if bit is None else (bit,)
    else:
        raw = words(encode(binding, value, device.modbus_order)) if online else None
    conversion = binding.conversion
    return {
        "address": binding.address,
        "table": binding.table,
        "type": binding.type,
        "bit": binding.bit,
        "order": None if binding.type is ModbusType.COIL else binding.order or device.modbus_order,
        "unit": conversion.served_unit,
        "scale": conversion.scale,
        "offset": conversion.offset,
        "words": raw,
    }
