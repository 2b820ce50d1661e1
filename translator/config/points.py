"""Turns one entry of `points` into the points that it repeats."""

import itertools
import math
import re
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from translator.config.bindings import (
    Fault,
    check_label,
    modbus_binding,
    reported,
    resolve_oid,
    snmp_binding,
)
from translator.config.document import Place
from translator.config.mapping_format import PointKeys
from translator.config.problems import did_you_mean
from translator.config.validation import validate
from translator.core.conversion import Oid
from translator.core.fields import Catalog, Field, fill
from translator.core.mapping import Point

MOST_BINDINGS = 50_000
"""In one mapping file, with repeats expanded."""

_COUNTER = re.compile(r"<(\w+)>")


class PlacedPoint(NamedTuple):
    point: Point
    place: Place


def matching_fields(template: str, catalog: Catalog) -> set[str]:
    """The own names of the fields that a key stands for, whatever its counters' values."""
    if template in catalog:
        return {catalog[template].name}
    pattern = re.compile(r"\d+".join(map(re.escape, _COUNTER.split(template)[::2][:5])))
    return {catalog[name].name for name in catalog.names() if pattern.fullmatch(name)}


def unknown_field(name: str, catalog: Catalog) -> str:
    return f"unknown field '{name}'{did_you_mean(name, catalog.names())}"


class PointReader:
    def __init__(self, catalog: Catalog, enterprise: Oid) -> None:
        self._catalog = catalog
        self._enterprise = enterprise
        self._room = MOST_BINDINGS

    def read(self, template: str, place: Place) -> list[PlacedPoint]:
        keys = validate(PointKeys, place)
        with reported():
            if keys is None:
                if not matching_fields(template, self._catalog):
                    raise Fault(place, unknown_field(template, self._catalog))
                return []
            return [
                PlacedPoint(self._point(template, keys, index, place), place)
                for index in self._indexes(template, keys, place)
            ]
        return []

    def _indexes(self, template: str, keys: PointKeys, place: Place) -> Iterator[dict[str, int]]:
        counters = list(dict.fromkeys(_COUNTER.findall(template)))
        if set(counters) != set(keys.counters):
            ranges = ", ".join(f"{counter}: 1..8" for counter in counters)
            advice = f"as in 'for: {{{ranges}}}'" if counters else "and this name has none"
            raise Fault(place["for"], f"'for' must give each counter in the name a range, {advice}")
        ranges_in_order = [keys.counters[counter] for counter in counters]
        count = math.prod(map(len, ranges_in_order)) * max(len(keys.snmp) + len(keys.modbus), 1)
        if count > self._room:
            raise Fault(place["for"], f"more than the limit of {MOST_BINDINGS} bindings in a file")
        self._room -= count
        for numbers in itertools.product(*ranges_in_order):
            yield dict(zip(counters, numbers, strict=True))

    def _point(self, template: str, keys: PointKeys, index: dict[str, int], place: Place) -> Point:
        name = fill(template, index)
        field = self._catalog.get(name)
        if field is None:
            raise Fault(place, unknown_field(name, self._catalog))
        steps_taken = {counter: at - keys.counters[counter].start for counter, at in index.items()}
        snmp, modbus = [], []
        for position, snmp_keys in enumerate(keys.snmp):
            with reported("snmp"):
                at = place["snmp"][position]
                snmp.append(snmp_binding(snmp_keys, field, index, self._enterprise, at))
        for position, modbus_keys in enumerate(keys.modbus):
            with reported("modbus"):
                at = place["modbus"][position]
                modbus.append(modbus_binding(modbus_keys, field, steps_taken, at))
        rows = self._alarms(keys.ups_alarm or {}, field, index, place)
        return Point(
            field=field,
            template=template,
            index=index,
            snmp=tuple(snmp),
            modbus=tuple(modbus),
            notify=keys.notify,
            ups_alarm={label: oids[0] for label, oids in rows.items() if oids} or None,
            more_ups_alarms={label: oids[1:] for label, oids in rows.items() if oids[1:]} or None,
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
            check_label(field, label, place)
            alarms[label] = tuple(
                resolve_oid(fill(oid, index), self._enterprise, place) for oid in oids
            )
        return alarms
