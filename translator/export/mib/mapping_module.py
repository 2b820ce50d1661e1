"""The module of one mapping."""

import itertools
from collections.abc import Sequence
from typing import NamedTuple

from translator.core.conversion import Oid
from translator.core.fields import Kind
from translator.core.mapping import DeviceMapping, SnmpBinding, SnmpType, dotted
from translator.export.mib import smi
from translator.export.mib.shapes import (
    Identity,
    Instance,
    Notification,
    Scalar,
    Shape,
    Table,
    notifications_of,
    shapes_of,
)
from translator.export.served import family, labels_by_number, plain, shared_description
from translator.export.words import Names, camel, checksum, slug, words
from translator.snmp.objects import NOTICE

_COUNTERS = (SnmpType.COUNTER32, SnmpType.COUNTER64)
_FIRST_MODULE_ARC = 1000


class Named(NamedTuple):
    """A scalar or a column, as the module calls it."""

    name: str
    table: str | None
    instances: Sequence[Instance]

    @property
    def oid(self) -> Oid:
        """The object's own OID, without an index."""
        binding = self.instances[0].binding
        return binding.column if self.table else binding.oid[:-1]


class MappingModule:
    """Builds `module` from a mapping, and lists its `objects`."""

    def __init__(self, mapping: DeviceMapping, enterprise: Oid) -> None:
        self.module = smi.Module(f"TRANSLATOR-{slug(mapping.name).upper()}-MIB")
        self.objects: list[Named] = []
        self._prefix = camel(slug(mapping.name))
        identity = f"{self._prefix}Module"
        own = (identity + ending for ending in ("", "Objects", "Notifications", "Compliance"))
        self._names = Names(smi.MAX_NAME_CHARS, taken=[*smi.RESERVED, *own])
        self._nodes: dict[Oid, str] = {(): smi.ROOT}
        shapes = shapes_of(mapping, enterprise)
        notifications = notifications_of(mapping, enterprise, shapes)
        self.is_empty = not shapes and not notifications

        arc = _FIRST_MODULE_ARC + checksum(mapping.name) % 10**9
        description = f"The mapping '{mapping.name}': {mapping.description}"
        self.module.identity(identity, f"{smi.MODULES_NODE} {arc}", _sentence(description))
        for oid, shape in shapes.items():
            self._add(oid, shape)
        for oid, notification in notifications.items():
            self._add_notification(oid, notification)
        self.module.conformance(identity)

    def _node(self, oid: Oid) -> str:
        if oid not in self._nodes:
            parent = self._node(oid[:-1])
            self._nodes[oid] = self._names.claim(f"{self._prefix}Group{'x'.join(map(str, oid))}")
            self.module.node(self._nodes[oid], parent, oid[-1])
        return self._nodes[oid]

    def _add(self, oid: Oid, shape: Shape) -> None:
        parent, arc = self._node(oid[:-1]), oid[-1]
        if isinstance(shape, Identity):
            self._nodes[oid] = self._names.claim(camel(self._prefix, shape.name))
            self.module.node(self._nodes[oid], parent, arc, shape.description)
        elif isinstance(shape, Table):
            self._add_table(f"{parent} {arc}", shape)
        elif isinstance(shape, Scalar):
            self.module.object(self._object(parent, arc, [shape.instance]))
        else:
            point, binding = shape.instance
            name = self._names.claim(binding.name or camel(self._prefix, point.field.name))
            kind = f"It is served at this very OID, as {binding.type}"
            units = f"{kind} in {_units(binding)}." if _units(binding) else f"{kind}."
            self.module.node(name, parent, arc, f"{_description([shape.instance])} {units}")

    def _add_notification(self, oid: Oid, notification: Notification) -> None:
        (trap, causes), parent = notification, self._node(oid[:-1])
        names = {one.binding.oid: at.name for at in self.objects for one in at.instances}
        # Receivers go by position, so the list ends at the first object that has no name here.
        listed = list(
            dict.fromkeys(names[at] for at in itertools.takewhile(names.get, trap.objects))
        )
        rest = [names.get(at) or dotted(at) for at in trap.objects[len(listed) :]]
        when = dict.fromkeys(f"{family(point)} becomes '{label}'" for point, label in causes)
        description = (
            f"Sent when {' or '.join(when)}. It {'also ' if listed else ''}carries "
            f"{', '.join([*rest, NOTICE['device'].name])} and {NOTICE['id'].name}."
        )
        point, label = causes[0]
        subject = point.field.name if len(causes) == 1 else family(point)
        name = self._names.claim(camel(self._prefix, subject, label, "trap"))
        self.module.notification(name, f"{parent} {oid[-1]}", description, listed)

    def _add_table(self, place: str, table: Table) -> None:
        first = next(iter(table.columns.values()))[0]
        subject = _subject(first.point.field.family)
        stem = camel(self._prefix, subject)[: smi.MAX_NAME_CHARS - 10]
        name, row = self._names.claim(f"{stem}Table"), self._names.claim(f"{stem}Entry")
        indexes = [instance.row for column in table.columns.values() for instance in column]
        lowest = min(1, *map(min, indexes))
        free_arcs = (arc for arc in itertools.count(1) if arc not in table.columns)
        columns = [
            smi.Object(
                name=self._names.claim(f"{stem}Index"),
                parent=row,
                arc=next(free_arcs),
                type=None,
                limits=f"{lowest}..4294967295",
                access="not-accessible",
                description=f"Number {position + 1} in the names of the row's fields."
                if len(first.row) > 1
                else "The number in the names of the row's fields.",
            )
            for position in range(len(first.row))
        ]
        columns += [self._object(row, arc, rows, name) for arc, rows in table.columns.items()]
        description = f"A row for each '{' '.join(words(subject))}' that the device has."
        self.module.table(name, place, description, columns)

    def _object(
        self, parent: str, arc: int, instances: Sequence[Instance], table: str | None = None
    ) -> smi.Object:
        point, binding = instances[0]
        given = next((one.binding.name for one in instances if one.binding.name), None)
        called = point.field.family if table else point.field.name
        name = self._names.claim(given or camel(self._prefix, called))
        self.objects.append(Named(name, table, instances))
        is_writable = any(one.point.field.writable for one in instances)
        return smi.Object(
            name=name,
            parent=parent,
            arc=arc,
            type=binding.type,
            access="read-write" if is_writable and binding.type not in _COUNTERS else "read-only",
            description=_description(instances, enumerated=binding.type is SnmpType.INTEGER32),
            units=_units(binding),
            enumeration=_enumeration(binding),
        )


def _subject(name: str) -> str:
    """`sensor.<n>.io` for `sensor.<n>.io.<i>.value`."""
    parts = name.split(".")
    counted = [position for position, part in enumerate(parts) if "<" in part]
    return ".".join(parts[: counted[-1]] if counted else parts) or "row"


def _units(binding: SnmpBinding) -> str | None:
    conversion = binding.conversion
    if conversion.field.kind is not Kind.NUMBER:
        return None
    step = "" if conversion.scale == 1 else plain(1 / conversion.scale)
    return f"{step} {conversion.served_unit or ''}".strip() or None


def _enumeration(binding: SnmpBinding) -> dict[str, int] | None:
    if binding.type is not SnmpType.INTEGER32:
        return None
    names = Names(smi.MAX_NAME_CHARS)
    numbered = labels_by_number(binding.conversion).items()
    return {
        names.claim(camel(" or ".join(labels))): number
        for number, labels in numbered
        if abs(number) < 2**31
    }


def _description(instances: Sequence[Instance], enumerated: bool = False) -> str:
    point, binding = instances[0]
    field, conversion = point.field, binding.conversion
    families = dict.fromkeys(family(one.point) for one in instances)
    sentences = [
        shared_description(one.point for one in instances),
        f"Field: {', '.join(families)}",
    ]
    if conversion.offset and field.kind is Kind.NUMBER:
        sentences.append(f"Subtract {plain(conversion.offset)} before applying the units")
    if field.labels and not enumerated:
        sentences.append(f"Values: {', '.join(_served_labels(binding))}")
    if not field.readable:
        sentences.append("It can be written, and has no instance to read")
    return " ".join(map(_sentence, filter(None, sentences)))


def _served_labels(binding: SnmpBinding) -> list[str]:
    conversion = binding.conversion
    if conversion.values is not None:
        served = conversion.values.items()
        return [f"{label} = {dotted(v) if isinstance(v, tuple) else v}" for label, v in served]
    if binding.type is SnmpType.OCTET_STRING:
        return list(conversion.field.labels.values())
    return [f"{' or '.join(labels)} = {n}" for n, labels in labels_by_number(conversion).items()]


def _sentence(text: str) -> str:
    return text if text.endswith(".") else f"{text}."
