"""TRANSLATOR-MIB: the gateway's own objects and notifications."""

from collections.abc import Iterable

from translator.core.conversion import Oid
from translator.export.mib import smi
from translator.snmp import objects
from translator.snmp.ber import MAX_DEVICE_TEXT_BYTES
from translator.snmp.objects import NODE_NAMES, MibObject

_ENTERPRISES: Oid = (1, 3, 6, 1, 4, 1)
_TOP_ARCS = ("ccitt", "iso", "joint-iso-ccitt")
_CONFORMANCE = "translatorConformance"


def gateway_module(enterprise: Oid) -> smi.Module:
    """TRANSLATOR-MIB for this enterprise."""
    module = smi.Module(smi.GATEWAY_MODULE)
    module.identity(
        smi.ROOT,
        _place_of(enterprise),
        "A Translator gateway, the status of its devices, and its notifications. "
        "Each device has a view of its own, which the community 'COMMUNITY@DEVICE' "
        "or the SNMPv3 context 'DEVICE' selects.",
    )
    module.text_convention(MAX_DEVICE_TEXT_BYTES)
    for arcs, name in sorted(NODE_NAMES.items()):
        if arcs[:2] not in (objects.DEVICE_TABLE, objects.ALARM_TABLE):
            module.node(name, _parent(arcs), arcs[-1])
    for entry in objects.APPLIANCE.values():
        module.object(_object(entry, "read-only"))
    devices = "The devices of the site. It is in the gateway's view."
    _table(module, objects.DEVICE_TABLE, devices, objects.DEVICE_COLUMNS.values())
    for entry in objects.STATUS.values():
        module.object(_object(entry, "read-only"))
    for entry in objects.NOTICE.values():
        module.object(_object(entry, "accessible-for-notify"))
    alarms = "The device's alarms that are active, or were when last read. It is in its own view."
    _table(module, objects.ALARM_TABLE, alarms, objects.ALARM_COLUMNS.values())
    for notice in objects.NOTIFICATIONS:
        place = f"{_parent(notice.arcs)} {notice.arcs[-1]}"
        carried = [entry.name for entry in notice.objects]
        module.notification(notice.name, place, notice.description, carried)
    module.node(smi.MODULES_NODE, _parent(smi.MODULES_GROUP), smi.MODULES_GROUP[-1])
    module.node(_CONFORMANCE, smi.MODULES_NODE, 1)
    module.conformance(_CONFORMANCE)
    return module


def _table(module: smi.Module, arcs: Oid, description: str, entries: Iterable[MibObject]) -> None:
    index, *columns = entries
    module.table(
        NODE_NAMES[arcs],
        f"{_parent(arcs)} {arcs[-1]}",
        description,
        [
            _object(index, "not-accessible", limits="1..2147483647"),
            *(_object(column, "read-only") for column in columns),
        ],
    )


def _place_of(enterprise: Oid) -> str:
    known = len(_ENTERPRISES)
    if enterprise[:known] == _ENTERPRISES and enterprise[known:]:
        return " ".join(map(str, ("enterprises", *enterprise[known:])))
    return " ".join(map(str, (_TOP_ARCS[enterprise[0]], *enterprise[1:])))


def _parent(arcs: Oid) -> str:
    return NODE_NAMES[arcs[:-1]] if arcs[:-1] else smi.ROOT


def _object(entry: MibObject, access: str, limits: str | None = None) -> smi.Object:
    return smi.Object(
        name=entry.name,
        parent=_parent(entry.arcs),
        arc=entry.arcs[-1],
        type=entry.type,
        access=access,
        description=entry.description,
        units=entry.unit,
        enumeration=entry.enumeration,
        limits=limits,
    )
