"""Compiles a mapping into the objects of a device's view."""

from collections.abc import Callable, Iterator
from functools import partial

from translator import __version__
from translator.config.model import SnmpSettings
from translator.core.conversion import Oid
from translator.core.gateway import Gateway
from translator.core.mapping import DeviceMapping, SnmpBinding, SnmpType
from translator.snmp import ber, identity, objects
from translator.snmp.alarm_table import ALARM_VALUES
from translator.snmp.device import STATUS_VALUES, Layout, ServedDevice
from translator.snmp.entity import CHASSIS_INDEX, Sensor, sensors_of
from translator.snmp.system import constant, system_group
from translator.snmp.tree import Column, Leaf, Tree
from translator.snmp.ups import mib
from translator.snmp.ups.state import Ups

Node = Leaf[ServedDevice] | Column[ServedDevice]
Read = Callable[[ServedDevice], bytes | None]

_PHYSICAL_ENTRY: Oid = (1, 3, 6, 1, 2, 1, 47, 1, 1, 1, 1)
_SENSOR_ENTRY: Oid = (1, 3, 6, 1, 2, 1, 99, 1, 1, 1)
_CHASSIS, _SENSOR = 3, 8
_NO_PREFIX = 9
_OK, _UNAVAILABLE = 1, 2
_LARGEST_READING = 999_999_999


def compile_layout(gateway: Gateway, settings: SnmpSettings, mapping: DeviceMapping) -> Layout:
    bindings = {b.oid: b for point in mapping.points.values() for b in point.snmp}
    ups = mib.UpsBindings(mapping) if identity.is_ups(mapping) else None
    nodes: list[Node] = [
        *system_group(
            gateway,
            settings,
            identity.sys_descr(mapping),
            identity.sys_object_id(mapping, settings.enterprise),
            _name,
        ),
        *(_status(settings.enterprise, entry) for entry in objects.STATUS.values()),
        *(_alarm_column(settings.enterprise, objects.ALARM_COLUMNS[key]) for key in ALARM_VALUES),
        *(_ups_nodes(gateway, ups) if ups else ()),
        *_entity_nodes(mapping),
        *map(_bound, bindings.values()),
    ]
    notified = frozenset(name for name, point in mapping.points.items() if point.notify)
    return Layout(tree=Tree(nodes), bindings=bindings, notified=notified, ups=ups)


def _name(device: ServedDevice) -> str:
    return device.name


def _status(enterprise: Oid, entry: objects.MibObject) -> Node:
    value = STATUS_VALUES[entry.key]
    return Leaf(
        oid=(*enterprise, *entry.arcs, 0),
        read=lambda device: ber.own_value(entry, value(device)),
        live=True,
    )


def _alarm_column(enterprise: Oid, entry: objects.MibObject) -> Node:
    return Column(
        oid=enterprise + entry.arcs,
        rows=lambda device: device.alarm_rows.indexes(),
        read=lambda device, row: ber.own_value(entry, device.alarm_rows.cell(entry.key, row)),
    )


def _bound(binding: SnmpBinding) -> Node:
    field = binding.conversion.field.name
    return Leaf(
        oid=binding.oid,
        column=binding.column,
        fields=(field,),
        read=lambda device: ber.bound_value(binding, device.state.get(field)),
    )


def _while_online(read: Read) -> Read:
    return lambda device: read(device) if device.state.online else None


def _ups(device: ServedDevice) -> Ups:
    assert device.ups
    return device.ups


def _ups_nodes(gateway: Gateway, bindings: mib.UpsBindings) -> Iterator[Node]:
    def rows(device: ServedDevice) -> list[int]:
        return sorted(_ups(device).alarms.served())

    def test_id(device: ServedDevice) -> bytes | None:
        test = _ups(device).tests.test or bindings.object_id(device.state, mib.TEST_ID)
        return ber.object_id(test) if test else None

    def elapsed(device: ServedDevice) -> bytes | None:
        seconds = _ups(device).tests.elapsed(gateway.uptime)
        return None if seconds is None else ber.fitted(int(seconds * 100), SnmpType.INTEGER32)

    version = constant(ber.text(f"Translator {__version__}"))
    yield Leaf(oid=mib.AGENT_SOFTWARE_VERSION, read=_while_online(version))
    yield Leaf(
        oid=mib.ALARMS_PRESENT,
        read=lambda device: ber.fitted(_ups(device).alarms.count(), SnmpType.GAUGE32),
        live=True,
    )
    yield Column(
        oid=mib.ALARM_DESCR,
        rows=rows,
        read=lambda device, row: ber.object_id(_ups(device).alarms.served()[row].descr),
    )
    yield Column(
        oid=mib.ALARM_TIME,
        rows=rows,
        read=lambda device, row: ber.ticks(_ups(device).alarms.served()[row].time),
    )
    tests: dict[Oid, Read] = {
        mib.TEST_ID: test_id,
        mib.TEST_SPIN_LOCK: lambda device: ber.integer(_ups(device).tests.spin_lock),
        mib.TEST_START_TIME: lambda device: ber.ticks(_ups(device).tests.started or 0),
        mib.TEST_ELAPSED_TIME: elapsed,
    }
    if mib.TEST_ID in bindings.by_oid or mib.TEST_SUMMARY in bindings.by_oid:
        for oid, read in tests.items():
            yield Leaf(oid=oid, read=_while_online(read), live=True)


def _physical(description: str, name: Read, kind: int, container: int) -> dict[int, Read]:
    """entPhysicalTable's columns (RFC 6933)."""
    return {
        2: constant(ber.text(description)),
        3: constant(ber.object_id((0, 0))),
        4: constant(ber.integer(container)),
        5: constant(ber.integer(kind)),
        6: constant(ber.integer(-1)),
        7: name,
    }


def _entity_nodes(mapping: DeviceMapping) -> Iterator[Node]:
    sensors = sensors_of(mapping)
    if not sensors:
        return
    chassis = _physical(mapping.description, lambda device: ber.text(_name(device)), _CHASSIS, 0)
    for column, read in chassis.items():
        yield Leaf(oid=(*_PHYSICAL_ENTRY, column, CHASSIS_INDEX), read=_while_online(read))
    for sensor in sensors:
        fields = (sensor.field.name, *filter(None, [sensor.named_by]))
        physical = _physical(sensor.name, partial(_sensor_name, sensor), _SENSOR, CHASSIS_INDEX)
        for entry, columns in ((_PHYSICAL_ENTRY, physical), (_SENSOR_ENTRY, _measuring(sensor))):
            for column, read in columns.items():
                yield Leaf(oid=(*entry, column, sensor.index), read=read, fields=fields)


def _measuring(sensor: Sensor) -> dict[int, Read]:
    """entPhySensorTable's columns (RFC 3433)."""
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


def _sensor_name(sensor: Sensor, device: ServedDevice) -> bytes:
    given = str(device.state.get(sensor.named_by) or "").strip() if sensor.named_by else ""
    return ber.text(f"{sensor.name} ({given})" if given else sensor.name)


def _reading(sensor: Sensor, device: ServedDevice) -> bytes | None:
    value = device.state.get(sensor.field.name)
    number = None if value is None else sensor.conversion.integer(value)
    return None if number is None or abs(number) > _LARGEST_READING else ber.integer(number)
