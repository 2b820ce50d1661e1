"""Finds points of one mapping that want the same OID, register or coil."""

import itertools
from collections.abc import Collection

from translator.config.document import Place
from translator.config.points import PlacedPoint
from translator.core.conversion import Oid
from translator.core.mapping import (
    FIRST_STATUS_REGISTER,
    LAST_STATUS_REGISTER,
    ModbusType,
    Table,
    dotted,
)

_MIB_2 = (1, 3, 6, 1, 2, 1)
_UPS_OBJECTS = (*_MIB_2, 33, 1)
_SERVED_BY_THE_GATEWAY: dict[Oid, str] = {
    (*_MIB_2, 1): "the system group",
    (*_MIB_2, 11): "the snmp group",
    (*_MIB_2, 47): "ENTITY-MIB",
    (*_MIB_2, 99): "ENTITY-SENSOR-MIB",
    (*_UPS_OBJECTS, 1, 4): "upsIdentAgentSoftwareVersion",
    (*_UPS_OBJECTS, 6): "UPS-MIB's alarm group (use ups_alarm)",
    (*_UPS_OBJECTS, 7, 2): "upsTestSpinLock",
    (*_UPS_OBJECTS, 7, 5): "upsTestStartTime",
    (*_UPS_OBJECTS, 7, 6): "upsTestElapsedTime",
    (1, 3, 6, 1, 6, 3): "SNMP's own modules",
}
_ALL_BITS = 0xFFFF


def check_oids(points: Collection[PlacedPoint], enterprise: Oid) -> None:
    """Report OIDs that clash with each other, or with the gateway's own."""
    reserved = {
        **_SERVED_BY_THE_GATEWAY,
        (*enterprise, 0): "private.0, the notifications",
        (*enterprise, 1): "private.1, the gateway's status",
    }
    bound: list[tuple[Oid, int, str, Place]] = []
    for point, place in points:
        for position, binding in enumerate(point.snmp):
            oid, at = binding.oid, place["snmp"][position]
            bound.append((oid, len(bound), point.field.name, at))
            for prefix, owner in reserved.items():
                if oid[: len(prefix)] == prefix[: len(oid)]:
                    at.error(f"{dotted(oid)} clashes with {owner}: use private.100 and up", "oid")
    for one, other in itertools.pairwise(sorted(bound)):
        if other[0][: len(one[0])] == one[0]:
            # The later of the two is the user's, where the earlier is inherited.
            (_, _, owner, first), (oid, _, _, second) = sorted((one, other), key=lambda b: b[1])
            how = "is already" if one[0] == other[0] else "lies above or below"
            second.error(f"{dotted(oid)} {how} the OID of {owner} ({first})", "oid")


def check_addresses(points: Collection[PlacedPoint]) -> None:
    """An input binding takes its address from any other, for functions 2 and 4 alone."""
    taken: dict[tuple[str, bool, int], list[tuple[int, str, Place]]] = {}
    for point, place in points:
        for position, binding in enumerate(point.modbus):
            at = place["modbus"][position]
            table = "coil" if binding.type is ModbusType.COIL else "register"
            bits = _ALL_BITS if binding.bit is None else 1 << binding.bit
            for address in range(binding.address, binding.address + binding.width):
                owners = taken.setdefault((table, binding.table is Table.INPUT, address), [])
                clash = next((owner for owner in owners if owner[0] & bits), None)
                if table == "register" and FIRST_STATUS_REGISTER <= address <= LAST_STATUS_REGISTER:
                    span = f"{FIRST_STATUS_REGISTER} to {LAST_STATUS_REGISTER}"
                    at.error(f"registers {span} are the gateway's own status", "address")
                    break
                if clash:
                    overlap = f"{point.field.name} overlaps {clash[1]} ({clash[2]})"
                    at.error(f"{overlap} at {table} {address}", "address")
                    break
                owners.append((bits, point.field.name, at))
