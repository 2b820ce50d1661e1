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
from translator.snmp.device import STATUS_VALUES, Layout, ServedDevice, while_online
from translator.snmp.entity_tables import entity_leaves
from translator.snmp.system import SystemTexts, constant, system_group
from translator.snmp.tree import Column, Leaf, Tree
from translator.snmp.ups import mib
from translator.snmp.ups.state import Ups

Node = Leaf[ServedDevice] | Column[ServedDevice]
Read = Callable[[ServedDevice], bytes | None]


def compile_layout(gateway: Gateway, settings: SnmpSettings, mapping: DeviceMapping) -> Layout:
    """The objects that all devices with this mapping have."""
    bindings = {b.oid: b for point in mapping.points.values() for b in point.snmp}
    ups = mib.UpsBindings(mapping) if identity.is_ups(mapping) else None
    nodes: list[Node] = [
        *system_group(
            gateway,
            identity.sys_descr(mapping),
            identity.sys_object_id(mapping, settings.enterprise),
            partial(_system_texts, settings),
        ),
        *(_status(settings.enterprise, entry) for entry in objects.STATUS.values()),
        *(_alarm_column(settings.enterprise, objects.ALARM_COLUMNS[key]) for key in ALARM_VALUES),
        *(_ups_nodes(gateway, ups) if ups else ()),
        *map(_bound, bindings.values()),
        # Of two objects with one OID the first counts, so a mapping can replace these.
        *entity_leaves(gateway, mapping),
        *([Leaf(oid=mib.ATTACHED_DEVICES, read=while_online(_attached_devices))] if ups else ()),
    ]
    notified = frozenset(name for name, point in mapping.points.items() if point.notify)
    status = Tree(node for node in nodes if not mib.is_measurement(node.oid)) if ups else None
    return Layout(
        tree=Tree(nodes),
        ups_status=status,
        bindings=bindings,
        notified=notified,
        has_traps=bool(mapping.trapped),
        ups=ups,
    )


def _system_texts(settings: SnmpSettings, device: ServedDevice) -> SystemTexts:
    config = device.config
    return SystemTexts(
        contact=settings.contact if config.contact is None else config.contact,
        name=device.name,
        location=settings.location if config.location is None else config.location,
    )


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

    def read(device: ServedDevice) -> bytes | None:
        return ber.bound_value(binding, device.state.get(field))

    def read_countdown(device: ServedDevice) -> bytes | None:
        # Some UPSes have no -1 for this one. A reboot with 0 s left is over.
        value = read(device)
        return ber.integer(mib.NO_COUNTDOWN) if value == ber.integer(0) else value

    how = read_countdown if binding.oid == mib.REBOOT_WITH_DURATION else read
    return Leaf(oid=binding.oid, column=binding.column, fields=(field,), read=how)


def _attached_devices(device: ServedDevice) -> bytes:
    return ber.text(device.config.attached_devices, mib.MAX_TEXT_BYTES)


def _ups(device: ServedDevice) -> Ups:
    assert device.ups
    return device.ups


def _ups_nodes(gateway: Gateway, bindings: mib.UpsBindings) -> Iterator[Node]:
    def rows(device: ServedDevice) -> list[int]:
        return sorted(_ups(device).alarms.served())

    def test_id(device: ServedDevice) -> bytes | None:
        test = _ups(device).test_id()
        if test == mib.DEEP_TEST and device.config.hide_deep_test:
            test = mib.NO_TESTS_INITIATED
        return ber.object_id(test) if test else None

    def elapsed(device: ServedDevice) -> bytes | None:
        seconds = _ups(device).tests.elapsed(gateway.uptime)
        return None if seconds is None else ber.fitted(int(seconds * 100), SnmpType.INTEGER32)

    version = constant(ber.text(f"Translator {__version__}"))
    yield Leaf(oid=mib.AGENT_SOFTWARE_VERSION, read=while_online(version))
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
            yield Leaf(oid=oid, read=while_online(read), live=True)
