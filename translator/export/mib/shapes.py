"""Sorts a mapping's OIDs under `private` into the shapes that SMIv2 can describe."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

from translator.core.conversion import Oid
from translator.core.mapping import DeviceMapping, Point, SnmpBinding, Trap
from translator.snmp.identity import is_under
from translator.snmp.objects import GATEWAY_GROUP, NOTIFICATIONS, NOTIFICATIONS_GROUP

_GATEWAY_ARCS = (NOTIFICATIONS_GROUP, GATEWAY_GROUP)


class Instance(NamedTuple):
    """One OID that a point is served at."""

    point: Point
    binding: SnmpBinding

    @property
    def row(self) -> Oid:
        """Its index in its column."""
        return self.binding.oid[len(self.binding.column) :]


class Table(NamedTuple):
    """A table's instances, by column number."""

    columns: dict[int, list[Instance]]


class Scalar(NamedTuple):
    """An object with the one instance `.0`."""

    instance: Instance


class Stray(NamedTuple):
    """An OID that is no scalar or column. It can have a name and a description, but no type."""

    instance: Instance


class Identity(NamedTuple):
    """An OID that is served as a value."""

    name: str
    description: str


class Notification(NamedTuple):
    """One of the mapping's `traps`."""

    trap: Trap
    causes: list[tuple[Point, str]]
    """Each point that sends it, with the label that makes it do so."""


Shape = Table | Scalar | Stray | Identity


def shapes_of(mapping: DeviceMapping, enterprise: Oid) -> dict[Oid, Shape]:
    """The shapes by their OIDs relative to `private`. Only an Identity has others under it."""
    instances = {
        binding.oid[len(enterprise) :]: Instance(point, binding)
        for point in mapping.points.values()
        for binding in point.snmp
        if is_under(binding.oid, enterprise)
    }
    beneath = Counter(oid[:length] for oid in instances for length in range(1, len(oid)))
    rows: defaultdict[Oid, list[Instance]] = defaultdict(list)
    for _, instance in sorted(instances.items()):
        column = instance.binding.column[len(enterprise) :]
        if len(column) > 2 and column[-2] == 1 and column[-1] and _is_row(instance):
            rows[column[:-2]].append(instance)

    shapes: dict[Oid, Shape] = {}
    for oid, members in rows.items():
        if len(members) == beneath[oid] and (table := _table(members)):
            shapes[oid] = table
    in_tables = {member.binding.oid for oid in shapes for member in rows[oid]}
    for oid, instance in instances.items():
        if instance.binding.oid in in_tables:
            continue
        if len(oid) > 1 and oid[-1] == 0 and oid[-2] and beneath[oid[:-1]] == 1:
            shapes[oid[:-1]] = Scalar(instance)
        else:
            shapes[oid] = Stray(instance)
    objects = set(shapes)
    for whole, identity in _identities(mapping):
        oid = whole[len(enterprise) :]
        is_ours = is_under(whole, enterprise) and oid and oid[:1] not in _GATEWAY_ARCS
        if is_ours and objects.isdisjoint(oid[: length + 1] for length in range(len(oid))):
            shapes.setdefault(oid, identity)
    return dict(sorted(shapes.items()))


def notifications_of(
    mapping: DeviceMapping, enterprise: Oid, shapes: Collection[Oid]
) -> dict[Oid, Notification]:
    """The traps under `private`, but for one whose OID is already something else in a module."""
    found: dict[Oid, Notification] = {}
    for point in mapping.trapped.values():
        for label, trap in (point.traps or {}).items():
            if is_under(trap.oid, enterprise):
                entry = found.setdefault(trap.oid[len(enterprise) :], Notification(trap, []))
                entry.causes.append((point, label))
    taken = [*shapes, GATEWAY_GROUP, *(own.arcs for own in NOTIFICATIONS)]
    return {
        oid: entry
        for oid, entry in sorted(found.items())
        if not any(is_under(oid, other) or is_under(other, oid) for other in taken)
        and not any(other != oid and is_under(other, oid) for other in found)
    }


def _identities(mapping: DeviceMapping) -> Iterator[tuple[Oid, Identity]]:
    if mapping.sys_object_id:
        yield mapping.sys_object_id, Identity("identity", "The sysObjectID of these devices.")
    for name, point in mapping.points.items():
        for label in point.ups_alarm or ():
            description = f"The upsAlarmDescr while {name} is '{label}'."
            for oid in point.ups_rows(label):
                yield oid, Identity(f"{name} is {label}", description)
        for binding in point.snmp:
            for label, served in (binding.conversion.values or {}).items():
                if isinstance(served, tuple):
                    yield served, Identity(f"{name} is {label}", f"Stands for {name} '{label}'.")


def _is_row(instance: Instance) -> bool:
    return bool(instance.point.index) or instance.row != (0,)


def _table(members: Sequence[Instance]) -> Table | None:
    columns: dict[int, list[Instance]] = {}
    for member in members:
        columns.setdefault(member.binding.column[-1], []).append(member)
    is_regular = len({len(member.row) for member in members}) == 1 and all(
        len({_meaning(member.binding) for member in column}) == 1 for column in columns.values()
    )
    return Table(columns) if is_regular else None


def _meaning(binding: SnmpBinding) -> object:
    """What one column's definition says of all its rows."""
    conversion = binding.conversion
    return (
        *(binding.type, conversion.served_unit, conversion.scale, conversion.offset),
        tuple(sorted((conversion.values or {}).items())),
        tuple(conversion.field.labels.items()),
    )
