"""Spare bindings, which give way to others.

A mapping that extends a shipped one may use any address that was free when it was written. So
whatever a later release adds to a shipped mapping is spare.
"""

from collections.abc import Mapping
from dataclasses import replace

from translator.config.points import PlacedPoint
from translator.core.mapping import ModbusBinding, ModbusType, Table


def without_displaced(points: Mapping[str, PlacedPoint]) -> dict[str, PlacedPoint]:
    """The points, less each spare binding whose place another has. Its repeats go with it."""
    everything = [placed.point for placed in points.values()]
    oids = {at.oid for point in everything for at in point.snmp if not at.spare}
    above = {oid[:length] for oid in oids for length in range(len(oid) + 1)}
    addresses = {
        address
        for point in everything
        for binding in point.modbus
        if not binding.spare
        for address in _addresses(binding)
    }
    snmp, modbus = set(), set()
    for point in everything:
        for position, one in enumerate(point.snmp):
            if one.spare and (
                one.column in above or any(one.column[:n] in oids for n in range(len(one.column)))
            ):
                snmp.add((point.template, position))
        for position, other in enumerate(point.modbus):
            if other.spare and not addresses.isdisjoint(_addresses(other)):
                modbus.add((point.template, position))
    kept = dict(points)
    for name, placed in points.items() if snmp or modbus else ():
        point, key = placed.point, placed.point.template
        point = replace(
            point,
            snmp=tuple(at for n, at in enumerate(point.snmp) if (key, n) not in snmp),
            modbus=tuple(at for n, at in enumerate(point.modbus) if (key, n) not in modbus),
        )
        kept[name] = placed._replace(point=point)
    return kept


def _addresses(binding: ModbusBinding) -> list[tuple[bool, bool, int]]:
    space = binding.type is ModbusType.COIL, binding.table is Table.INPUT
    return [(*space, binding.address + offset) for offset in range(binding.width)]
