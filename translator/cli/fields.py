"""translator fields"""

import json
import math
from collections.abc import Sequence

from translator.cli.common import (
    AsJson,
    ProtocolName,
    print_table,
    protocol_or_exit,
    wrong_argument,
)
from translator.core.fields import Field


def fields(protocol_name: ProtocolName, as_json: AsJson = False) -> None:
    """List every field of a protocol, with its type, unit, range and access."""
    protocol = protocol_or_exit(protocol_name)
    if protocol.field_keys:
        advice = "`translator show MAPPING`"
        wrong_argument(f"a mapping declares each {protocol.name} device's fields: {advice}")
    catalog = protocol.fields
    if as_json:
        print(json.dumps([_as_json(field) for field in catalog], indent=2))
        return
    families: dict[str, list[Field]] = {}
    for field in catalog:
        # A field with a second name gets a row of its own, so that the name can be looked up.
        families.setdefault(field.name if field.aliases else field.family, []).append(field)
    headings = ("FIELD", "ALSO", "TYPE", "UNIT", "ACCESS", "RANGE", "DESCRIPTION")
    print_table(headings, [_row(name, members) for name, members in families.items()])


def _row(name: str, members: Sequence[Field]) -> tuple[str, ...]:
    first, last = members[0], members[-1]
    counters = [f"{c}: {first.index[c]}..{last.index[c]}" for c in first.index if f"<{c}>" in name]
    marks = [mark for mark in ("action", "guarded") if getattr(first, mark)]
    return (
        name,
        ", ".join([*first.aliases, *counters]),
        first.kind,
        first.unit or "",
        ", ".join([first.access, *marks]),
        _range(first),
        first.description,
    )


def _range(field: Field) -> str:
    if field.labels:
        return " ".join(f"{code}={label}" for code, label in field.labels.items())
    if field.range:
        return "{:.10g}..{:.10g}".format(*field.range)
    return "" if field.max_length is None else f"up to {field.max_length} characters"


def _as_json(field: Field) -> dict[str, object]:
    return {
        "name": field.name,
        "aliases": field.aliases,
        "type": field.kind,
        "unit": field.unit,
        "range": field.range,
        "possible": field.possible and [at if math.isfinite(at) else None for at in field.possible],
        "max_length": field.max_length,
        "labels": {label: code for code, label in field.labels.items()},
        "alarm_labels": sorted(field.alarm_labels),
        "access": field.access,
        "action": field.action,
        "guarded": field.guarded,
        "description": field.description,
    }
