"""What kind of agent a view says that it is. Clients pick their driver or template by this."""

from translator.core.conversion import Oid
from translator.core.mapping import DeviceMapping
from translator.snmp.objects import DEVICE_IDENTITY

UPS_MIB: Oid = (1, 3, 6, 1, 2, 1, 33)
APPLIANCE_DESCRIPTION = "Translator gateway"


def is_under(oid: Oid, subtree: Oid) -> bool:
    """Whether the OID is the subtree or lies in it."""
    return oid[: len(subtree)] == subtree


def serves_under(mapping: DeviceMapping, subtree: Oid) -> bool:
    """Whether the mapping binds any OID in the subtree."""
    points = mapping.points.values()
    return any(is_under(binding.oid, subtree) for point in points for binding in point.snmp)


def is_ups(mapping: DeviceMapping) -> bool:
    """Whether the mapping serves UPS-MIB."""
    return serves_under(mapping, UPS_MIB)


def sys_object_id(mapping: DeviceMapping, enterprise: Oid) -> Oid:
    """A device's sysObjectID."""
    return mapping.sys_object_id or (UPS_MIB if is_ups(mapping) else enterprise + DEVICE_IDENTITY)


def sys_descr(mapping: DeviceMapping) -> str:
    """A device's sysDescr."""
    if mapping.sys_descr is not None:
        return mapping.sys_descr
    # LibreNMS reads UPS-MIB from an unknown agent only if its description ends like this.
    ending = " SNMP Agent" if is_ups(mapping) else f": {mapping.description}"
    return f"Translator {mapping.name}{ending}"
