"""Turns one entry of `points` into the points that it repeats."""

import itertools
import math
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from translator.config.bacnet_settings import MAX_INSTANCE
from translator.config.bindings import modbus_binding, snmp_binding, stepped
from translator.config.document import Place
from translator.config.fault import Fault, reported
from translator.config.mapping_format import PointKeys, TrapKeys
from translator.config.names import COUNTER, OidNames, find_field, find_fields, read_label
from translator.config.names import unknown_field as unknown_field
from translator.config.validation import validate
from translator.core.conversion import Oid
from translator.core.fields import Catalog, Field, fill
from translator.core.mapping import Point, SnmpType, Trap

MAX_BINDINGS = 50_000
"""In one mapping file, with repeats expanded."""


class PlacedPoint(NamedTuple):
    """A point, and where it was written."""

    point: Point
    place: Place
    """Its entry, which the points of a repeat share."""


def counter_values(
    template: str, ranges: Mapping[str, range], place: Place
) -> Iterator[dict[str, int]]:
    """Each set of values for the counters in a name, from an entry's `for`. Raises Fault."""
    counters = list(dict.fromkeys(COUNTER.findall(template)))
    if set(counters) != set(ranges):
        example = ", ".join(f"{counter}: 1..8" for counter in counters)
        advice = f"as in 'for: {{{example}}}'" if counters else "and this name has none"
        raise Fault(place["for"], f"'for' must give each counter in the name a range, {advice}")
    if math.prod(map(len, ranges.values())) > MAX_BINDINGS:
        raise Fault(place["for"], f"more than the limit of {MAX_BINDINGS} bindings in a file")
    combinations = itertools.product(*(ranges[counter] for counter in counters))
    return (dict(zip(counters, numbers, strict=True)) for numbers in combinations)


class PointReader:
    """Reads the entries of one file."""

    def __init__(self, catalog: Catalog, names: OidNames) -> None:
        self._catalog, self._names = catalog, names
        self._room = MAX_BINDINGS

    def read(self, template: str, place: Place) -> list[PlacedPoint]:
        keys = validate(PointKeys, place)
        with reported():
            if keys is None:
                if not find_fields(template, self._catalog):
                    raise Fault(place, unknown_field(template, self._catalog))
                return []
            return [
                PlacedPoint(self._point(template, keys, index, place), place)
                for index in self._indexes(template, keys, place)
            ]
        return []

    def _indexes(self, template: str, keys: PointKeys, place: Place) -> Iterator[dict[str, int]]:
        indexes, bindings = (
            counter_values(template, keys.counters, place),
            len(keys.snmp + keys.modbus),
        )
        count = math.prod(map(len, keys.counters.values())) * max(bindings, 1)
        if count > self._room:
            raise Fault(place["for"], f"more than the limit of {MAX_BINDINGS} bindings in a file")
        self._room -= count
        return indexes

    def _point(self, template: str, keys: PointKeys, index: dict[str, int], place: Place) -> Point:
        name = fill(template, index)
        field = find_field(name, self._catalog)
        if field is None:
            raise Fault(place, unknown_field(name, self._catalog))
        steps_taken = {counter: at - keys.counters[counter].start for counter, at in index.items()}
        snmp, modbus = [], []
        for position, snmp_keys in enumerate(keys.snmp):
            with reported("snmp"):
                at = place["snmp"][position]
                snmp.append(snmp_binding(snmp_keys, field, index, self._names, at))
        for position, modbus_keys in enumerate(keys.modbus):
            with reported("modbus"):
                at = place["modbus"][position]
                modbus.append(modbus_binding(modbus_keys, field, steps_taken, at))
        traps = {}
        for label, trap_keys in keys.traps.items():
            at = place["traps"][label]
            traps[read_label(label, field, at)] = self._trap(trap_keys, index, at)
        rows = self._alarms(keys.ups_alarm or {}, field, index, place)
        instance = None
        if keys.bacnet:
            instance = keys.bacnet.instance + stepped(keys.bacnet, steps_taken, place["bacnet"])
            if not 0 <= instance <= MAX_INSTANCE:
                raise Fault(place["bacnet"], f"a BACnet instance is 0 to {MAX_INSTANCE}")
        return Point(
            field=field,
            template=template,
            index=index,
            snmp=tuple(snmp),
            modbus=tuple(modbus),
            notify=keys.notify,
            ups_alarm={label: oids[0] for label, oids in rows.items() if oids} or None,
            more_ups_alarms={label: oids[1:] for label, oids in rows.items() if oids[1:]} or None,
            traps=traps or None,
            on_bacnet=instance is not None or "bacnet" not in keys.model_fields_set,
            bacnet_instance=instance,
        )

    def _alarms(
        self,
        written: Mapping[str, tuple[str, ...]],
        field: Field,
        index: Mapping[str, int],
        point: Place,
    ) -> dict[str, tuple[Oid, ...]]:
        alarms = {}
        for label, oids in written.items():
            place = point["ups_alarm"][label]
            alarms[read_label(label, field, place)] = tuple(
                self._names.oid(fill(oid, index), place).oid for oid in oids
            )
        return alarms

    def _trap(self, keys: TrapKeys, index: Mapping[str, int], place: Place) -> Trap:
        oid, described = self._names.oid(fill(keys.oid, index), place)
        if described and described.has_value:
            raise Fault(place, f"{described.name} is an object, and no trap")
        objects = []
        if keys.objects is not None:
            objects = [self._names.instance(fill(each, index), place).oid for each in keys.objects]
        elif described and described.oid == oid:
            row = tuple(index.values()) or (1,)
            objects = [each.oid + (row if each.is_column else (0,)) for each in described.objects]
        texts = {}
        for written, text in keys.texts.items():
            instance, holder = self._names.instance(fill(written, index), place["texts"][written])
            if holder and holder.type not in (None, SnmpType.OCTET_STRING):
                raise Fault(place["texts"][written], f"{holder.name} is {holder.type}, and no text")
            texts[instance] = fill(text, index)
        objects += [instance for instance in texts if instance not in objects]
        return Trap(oid, tuple(objects), tuple(texts.items()))
