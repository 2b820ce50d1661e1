"""A mapping's points, as each file of its `extends` chain adds, replaces and changes them."""

from collections.abc import Collection, Iterator
from dataclasses import replace

from translator.config.changes import changed, member_change, member_entry
from translator.config.document import Map, Place, is_null
from translator.config.fault import Fault, reported
from translator.config.names import COUNTER, OidNames, find_fields, folded, unknown_field
from translator.config.points import PlacedPoint, PointReader
from translator.core.fields import Catalog
from translator.core.giving_way import giving_way
from translator.core.mapping import ModbusBinding, ModbusType, Point, dotted


class PointSet:
    """The points so far, and the addresses that they have left."""

    def __init__(self, catalog: Catalog, names: OidNames, faulty: Collection[str] = ()) -> None:
        """`faulty` has the folded names of fields whose own errors have been reported."""
        self.placed: dict[str, PlacedPoint] = {}
        """By the field's own name."""
        self._catalog, self._names, self._faulty = catalog, names, faulty
        self._reader = PointReader(catalog, names)
        self._adding = False
        self._former: list[ModbusBinding] = []
        self._members: dict[int, int] = {}
        """How many points each entry gave, by the entry's identity."""

    def apply(self, root: Place) -> None:
        """One file's `points`, then its `change` and `add`."""
        inherited = [each for placed in self.placed.values() for each in placed.point.modbus]
        self._reader = PointReader(self._catalog, self._names)
        self._add(self._entries(root, "points"))
        for section in ("change", "add"):
            changes, self._adding = self._entries(root, section), section == "add"
            for key in sorted(changes, key=lambda key: not COUNTER.search(key)):
                with reported():
                    self._change(key, changes[key])
        self._former += inherited

    @property
    def vacated(self) -> tuple[ModbusBinding, ...]:
        """The inherited Modbus bindings that are gone, the latest last."""
        kept = {id(each) for placed in self.placed.values() for each in placed.point.modbus}
        return tuple(dict.fromkeys(each for each in self._former if id(each) not in kept))

    def entries(self) -> Iterator[tuple[str, Map]]:
        """The `points` of a single file that says the same."""
        groups: dict[int, list[PlacedPoint]] = {}
        for placed in self.placed.values():
            groups.setdefault(id(placed.place), []).append(placed)
        for identity, members in groups.items():
            point, place = members[0]
            if "for" in place.value and len(members) == self._members[identity]:
                yield point.template, place.value
                continue
            for member in members:
                yield member.point.field.name, _own_entry(member)

    def _entries(self, root: Place, key: str) -> dict[str, Place]:
        entries = root[key]
        if isinstance(entries.value, Map):
            sound = [name for name in entries.value if folded(name) not in self._faulty]
            return {name: entries[name] for name in sound}
        if entries.value is not None:
            entries.error(f"'{key}' takes a field's name for each key")
        return {}

    def _read(self, template: str, place: Place) -> list[PlacedPoint]:
        points = self._reader.read(template, place)
        self._members[id(place)] = len(points)
        return points

    def _add(self, entries: dict[str, Place]) -> None:
        inherited, templates = dict(self.placed), set(map(folded, entries))
        for name, old in inherited.items():
            if folded(old.point.template) in templates:
                del self.placed[name]
        own: dict[str, PlacedPoint] = {}
        for template, place in giving_way(entries.items()):
            if is_null(place.value):
                self._remove(template, place)
                continue
            for placed in self._read(template, place):
                name = placed.point.field.name
                if own.setdefault(name, placed) is not placed:
                    advice = "one point can take a list of bindings"
                    place.error(f"{name} is mapped at {own[name].place} too; {advice}", "twice")
        for name, placed in own.items():
            if name in inherited:
                _warn_of_losses(inherited[name].point, placed)
            self.placed.pop(name, None)
        self.placed.update(own)

    def _remove(self, template: str, place: Place) -> None:
        fields = find_fields(template, self._catalog)
        if not fields:
            place.error(unknown_field(template, self._catalog))
        elif place.value is None:
            place.warn(f"{template} is not served: give it bindings, or write null")
        for field in fields:
            self.placed.pop(field.name, None)

    def _change(self, key: str, change: Place) -> None:
        if change.value is not None and is_null(change.value) and not self._adding:
            self._remove(key, change)
            return
        fields = find_fields(key, self._catalog)
        if not fields:
            raise Fault(change, unknown_field(key, self._catalog))
        targets = [self.placed[field.name] for field in fields if field.name in self.placed]
        if not targets:
            raise Fault(change, f"{key} has no point to change: give it one under 'points'")
        groups: dict[int, list[PlacedPoint]] = {}
        for target in targets:
            groups.setdefault(id(target.place), []).append(target)
        repeated: dict[str, PlacedPoint] = {}
        alone = []
        for members in groups.values():
            point, place = members[0]
            if _shape(key) == _shape(point.template) and "for" in place.value:
                repeated = self._change_repeat(members, change)
            else:
                alone += members
        for member in alone:
            # One that was changed alone before takes its share of a change to its repeat.
            same = repeated.get(member.point.field.name)
            self._change_one(member, member_change(change, *same) if same else change)

    def _change_repeat(self, members: list[PlacedPoint], change: Place) -> dict[str, PlacedPoint]:
        point, place = members[0]
        entry = changed(place.value, change, self._names, adding=self._adding)
        before = {placed.point.field.name for placed in members}
        after = {placed.point.field.name: placed for placed in self._read(point.template, entry)}
        for name in before - after.keys():
            del self.placed[name]
        for name, placed in after.items():
            # A member that was removed or changed alone stays so.
            if name in before or ("for" in change.value and name not in self.placed):
                self.placed[name] = placed
        return after

    def _change_one(self, old: PlacedPoint, change: Place) -> None:
        name = old.point.field.name
        entry = changed(_own_entry(old), change, self._names, adding=self._adding)
        for point, place in self._read(name, entry):
            if self._adding or "snmp" not in change.value:
                # It is still a row of its SNMP table.
                kept, more = old.point, point.snmp[len(old.point.snmp) :]
                point = replace(point, snmp=kept.snmp + more)
                if not more:
                    point = replace(point, template=kept.template, index=kept.index)
            self.placed[name] = PlacedPoint(point, place)


def _own_entry(placed: PlacedPoint) -> Map:
    point, place = placed
    return member_entry(place.value, point, place.line) if "for" in place.value else place.value


def _shape(template: str) -> str:
    return folded(COUNTER.sub("<>", template))


def _warn_of_losses(old: Point, placed: PlacedPoint) -> None:
    """A key that is given as a list, or as empty, is taken to say all that is wanted."""
    new, place = placed
    # A spare binding came later than the files that do without it.
    old = replace(
        old,
        snmp=tuple(each for each in old.snmp if not each.spare),
        modbus=tuple(each for each in old.modbus if not each.spare),
    )
    whole = f"{new.template} replaces the inherited point whole"
    advice = "to keep the rest, write it under 'change'"
    lost = []
    if len(new.snmp) < len(old.snmp) and _may_be_overlooked(place, "snmp", len(new.snmp)):
        oids = [each.oid for each in old.snmp if each.oid not in [b.oid for b in new.snmp]]
        lost.append(f"its snmp OID {' and '.join(map(dotted, oids))}")
    if len(new.modbus) < len(old.modbus) and _may_be_overlooked(place, "modbus", len(new.modbus)):
        kinds = {_table(each) for each in new.modbus}
        gone = [each for each in old.modbus if _table(each) not in kinds] or old.modbus
        lost.append(f"its modbus {' and '.join(f'{_table(b)} {b.address}' for b in gone)}")
    for key, labels in (("ups_alarm", old.ups_alarm), ("traps", old.traps)):
        if labels and key not in place.value:
            lost.append(f"its {key} for {', '.join(labels)}")
    if old.notify and "notify" not in place.value:
        lost.append("its notify")
    if (old.snmp or old.modbus) and not place.value.keys() & {"snmp", "modbus"}:
        whole += ", and is no longer served: give its 'snmp' and 'modbus' too. It drops"
    else:
        whole += ", and drops"
    if lost:
        place.warn(f"{whole} {'; '.join(lost)}: {advice}", "lost")


def _may_be_overlooked(place: Place, side: str, sound_bindings: int) -> bool:
    return side not in place.value or (isinstance(place.value[side], Map) and sound_bindings == 1)


def _table(binding: ModbusBinding) -> str:
    return "coil" if binding.type is ModbusType.COIL else "register"
