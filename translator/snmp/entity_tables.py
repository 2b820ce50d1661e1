"""entPhysicalTable (RFC 6933) and entPhySensorTable (RFC 3433) of a device's view."""

from collections.abc import Callable, Iterator
from functools import partial

from translator.core.conversion import Oid
from translator.core.gateway import Gateway
from translator.core.mapping import DeviceMapping, SnmpType
from translator.snmp import ber
from translator.snmp.device import ServedDevice, while_online
from translator.snmp.entity import CHASSIS_INDEX, Sensor, inventory_of, sensors_of
from translator.snmp.system import constant
from translator.snmp.tree import Leaf

Read = Callable[[ServedDevice], bytes | None]

_PHYSICAL_ENTRY: Oid = (1, 3, 6, 1, 2, 1, 47, 1, 1, 1, 1)
_SENSOR_ENTRY: Oid = (1, 3, 6, 1, 2, 1, 99, 1, 1, 1)
_SERIAL_COLUMN, _TIME_STAMP_COLUMN = 11, 7
_INVENTORY_COLUMNS = {"hardware": 8, "firmware": 9, "serial": 11, "maker": 12, "model": 13}
_CHASSIS, _SENSOR = 3, 8
_NO_PREFIX = 9
_OK, _UNAVAILABLE = 1, 2
_MAX_READING = 999_999_999
_MAX_SERIAL_BYTES = 32


def entity_leaves(gateway: Gateway, mapping: DeviceMapping) -> Iterator[Leaf[ServedDevice]]:
    """A row for the device itself, and one in each table for each sensor."""
    sensors, inventory = sensors_of(mapping), inventory_of(mapping)
    if not (sensors or inventory):
        return
    chassis = _physical(mapping.description, lambda device: ber.text(device.name), _CHASSIS, 0)
    for fact, column in _INVENTORY_COLUMNS.items():
        chassis[column] = partial(_inventory_text, inventory.get(fact), column)
    for column, read in chassis.items():
        oid = (*_PHYSICAL_ENTRY, column, CHASSIS_INDEX)
        yield Leaf(oid=oid, read=while_online(read), live=column in _INVENTORY_COLUMNS.values())
    for sensor in sensors:
        fields = (sensor.field.name, *filter(None, [sensor.named_by, sensor.serial_in]))
        physical = _physical(sensor.name, partial(_sensor_name, sensor), _SENSOR, CHASSIS_INDEX)
        if sensor.serial_in:
            physical[_SERIAL_COLUMN] = partial(_inventory_text, sensor.serial_in, _SERIAL_COLUMN)
        for entry, columns in ((_PHYSICAL_ENTRY, physical), (_SENSOR_ENTRY, _measuring(sensor))):
            for column, read in columns.items():
                yield Leaf(oid=(*entry, column, sensor.index), read=read, fields=fields)
        yield Leaf(
            oid=(*_SENSOR_ENTRY, _TIME_STAMP_COLUMN, sensor.index),
            read=partial(_time_stamp, gateway, sensor),
            fields=fields[:1],
            live=True,
        )


def _physical(description: str, name: Read, kind: int, container: int) -> dict[int, Read]:
    return {
        2: constant(ber.text(description)),
        3: constant(ber.object_id((0, 0))),
        4: constant(ber.integer(container)),
        5: constant(ber.integer(kind)),
        6: constant(ber.integer(-1)),
        7: name,
    }


def _measuring(sensor: Sensor) -> dict[int, Read]:
    reading = partial(_reading, sensor)
    return {
        1: constant(ber.integer(int(sensor.type))),
        2: constant(ber.integer(_NO_PREFIX)),
        3: constant(ber.integer(sensor.precision)),
        4: reading,
        5: lambda device: ber.integer(_OK if reading(device) else _UNAVAILABLE),
        6: constant(ber.text(sensor.unit)),
        8: constant(ber.integer(0, SnmpType.GAUGE32)),
    }


def _text_of(field: str | None, device: ServedDevice) -> str:
    return str(device.state.get(field) or "").strip() if field else ""


def _inventory_text(field: str | None, column: int, device: ServedDevice) -> bytes:
    """In this table, empty text means unknown."""
    text = _text_of(field, device)
    return ber.text(text, _MAX_SERIAL_BYTES) if column == _SERIAL_COLUMN else ber.text(text)


def _sensor_name(sensor: Sensor, device: ServedDevice) -> bytes:
    given = _text_of(sensor.named_by, device)
    return ber.text(f"{sensor.name} ({given})" if given else sensor.name)


def _reading(sensor: Sensor, device: ServedDevice) -> bytes | None:
    value = device.state.get(sensor.field.name)
    number = None if value is None else sensor.conversion.integer(value)
    return None if number is None or abs(number) > _MAX_READING else ber.integer(number)


def _time_stamp(gateway: Gateway, sensor: Sensor, device: ServedDevice) -> bytes | None:
    moment = device.state.read_at(sensor.field.name)
    return None if moment is None else ber.ticks(moment - gateway.started)
