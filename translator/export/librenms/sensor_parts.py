"""The pieces of a sensor in a LibreNMS definition."""

import math
from collections.abc import Iterable, Mapping
from typing import Any

from translator.config.model import Device
from translator.core.conversion import Oid
from translator.core.fields import Field
from translator.core.limits import SUFFIX, LimitRule
from translator.core.mapping import dotted
from translator.core.units import convert

Part = dict[str, Any]
"""Any element of a definition, as it is written to the file."""
Classed = tuple[str, Part]
"""A sensor, after its class."""
Bounds = tuple[tuple[str, float], ...]
"""A sensor's `low_limit` and `high_limit`, as far as it has them."""

OK, WARNING, CRITICAL, UNKNOWN = range(4)


def placeholder(name: str) -> str:
    """What LibreNMS replaces with a variable or an object's value."""
    return f"{{{{ {name} }}}}"


def sensor(module: str, name: str, column: Oid, description: str, group: str) -> Part:
    """The keys that every sensor has."""
    return {
        "oid": f"{module}::{name}",
        "value": f"{module}::{name}",
        "num_oid": f".{dotted(column)}.{placeholder('$index')}",
        "index": f"{name}.{placeholder('$index')}",
        "descr": description,
        "group": group,
    }


def in_table(table: str) -> Part:
    """The keys that walk a whole table. Without display hints, a name in UTF-8 is garbled."""
    return {"oid": table, "snmp_no_Ih_flag": "true"}


def states(name: str, meanings: Mapping[int, tuple[str, int]]) -> Part:
    """The keys of a state sensor, from each number's label and severity.

    LibreNMS looks a missing value up as the empty label, and failing that records 0.
    Where 0 means "normal", the empty label keeps an unknown alarm from looking so.
    """
    missing = min(0, *meanings) - 1
    known = {missing: ("", UNKNOWN), 0: ("unknown", UNKNOWN), **meanings}
    listed = [
        {"value": number, "descr": label, "graph": 0, "generic": severity}
        for number, (label, severity) in sorted(known.items())
    ]
    return {"state_name": name, "states": listed, "skip_values": [missing]}


def skip(subject: str, operator: str, value: object) -> Part:
    """A condition that leaves a row out. The subject is sysName, `index` or an object."""
    return {"device" if subject == "sysName" else "oid": subject, "op": operator, "value": value}


def bounds_of(device: Device, field: Field, unit: str | None) -> Bounds:
    """The device's limit on the field, in this unit."""
    rule = device.fields.rule_of.get(field.name + SUFFIX)
    if not isinstance(rule, LimitRule):
        return ()
    return tuple(
        (key, round(convert(at, field.unit, unit) if field.unit and unit else at, 6))
        for key, at in (("low_limit", rule.low), ("high_limit", rule.high))
        if math.isfinite(at)
    )


def with_limits(
    plain: Part, rows: Mapping[str, Field], unit: str | None, devices: Iterable[Device]
) -> list[Part]:
    """A sensor for each set of limits that the devices give its rows, which are by index.

    One definition serves all devices of a mapping, so each entry skips the others by sysName.
    """

    def only(*conditions: Part) -> Part:
        skipped = [*plain.get("skip_values", []), *conditions]
        return plain | ({"skip_values": skipped} if skipped else {})

    alike: dict[tuple[tuple[Bounds, tuple[str, ...]], ...], list[str]] = {}
    for device in devices:
        limited: dict[Bounds, list[str]] = {}
        for index, field in rows.items():
            if bounds := bounds_of(device, field, unit):
                limited.setdefault(bounds, []).append(index)
        if limited:
            # LibreNMS keeps a sysName in lower case.
            key = tuple((bounds, tuple(indexes)) for bounds, indexes in limited.items())
            alike.setdefault(key, []).append(device.name.lower())
    entries = []
    for groups, names in alike.items():
        theirs = skip("sysName", "not_in_array", names)
        for bounds, indexes in groups:
            entries.append(
                only(theirs, skip("index", "not_in_array", list(indexes))) | dict(bounds)
            )
        taken = [index for _, indexes in groups for index in indexes]
        if len(taken) < len(rows):
            entries.append(only(theirs, skip("index", "in_array", taken)))
    named = [name for names in alike.values() for name in names]
    return [*entries, only(skip("sysName", "in_array", named)) if named else only()]
