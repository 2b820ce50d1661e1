"""A device's summary as JSON: its key values, flow diagram and tables."""

import math
from collections.abc import Iterator

from translator.core.alarm_text import MAX_NAME_CHARS
from translator.core.fields import Field, Kind, Value
from translator.core.gathered import GatheredField
from translator.core.limits import SUFFIX, LimitRule
from translator.core.store import DeviceState
from translator.core.summary import Item, KeyValue, Node, Row, Summary, Table
from translator.core.text import printable
from translator.core.units import convert, symbol
from translator.web.state_line import RANK, Level
from translator.web.turns import Json, in_turns

VALUES_IN_OVERVIEW = 4
MAX_TILES = 32


def has(state: DeviceState, item: Item) -> bool:
    """Whether the device has the value, known just now or not."""
    return any(map(state.has, item.inputs))


def value_of(state: DeviceState, item: Item) -> Value | None:
    """A key value's present reading, or None while it is unknown."""
    value = item.rule.evaluate(state) if item.rule else state.get(item.field.name)
    return None if isinstance(value, float) and not math.isfinite(value) else value


def key_values(state: DeviceState, summary: Summary) -> list[KeyValue]:
    """Those that the device has. Of like parts, those in trouble come before the others."""
    had = [value for value in summary.values if has(state, value.item)]
    if state.alarm_states.standing or state.unknown_fields:
        calm = RANK[Level.PLAIN]
        had.sort(key=lambda at: RANK[_level(state, at.item)] if at.row else calm)
    return had


def overview_values(state: DeviceState, summary: Summary) -> list[Json]:
    """The first few key values."""
    return [key_value(state, value) for value in key_values(state, summary)[:VALUES_IN_OVERVIEW]]


async def summary_report(state: DeviceState, summary: Summary) -> Json:
    """All that the Summary tab shows, but for the graphs."""
    tiles = [
        value
        for value in summary.values
        if has(state, value.item) and not (value.row and value.item.field.name in summary.tabled)
    ]
    nodes = [node for node in (_node(state, node) for node in summary.flow) if node]
    return {
        "values": [key_value(state, value) for value in tiles[:MAX_TILES]],
        "flow": nodes if any(node["is_source"] for node in nodes) else [],
        "tables": [table for each in summary.tables if (table := await _table(state, each))],
    }


def key_value(state: DeviceState, value: KeyValue) -> Json:
    """A reading with its title, and the name of the part that it is of."""
    part = value.row and _name(state, value.row)
    return {"title": printable(value.title), "part": part, **_reading(state, value.item)}


def _reading(state: DeviceState, item: Item) -> Json:
    field, value = item.field, value_of(state, item)
    unit = state.get(item.unit_from) if item.unit_from else field.unit
    low, high = _limits(state, item)
    return {
        "field": field.name,
        "kind": field.kind,
        "value": value,
        "text": None if value is None else printable(field.display(value)),
        "unit": printable(symbol(str(unit))) if unit else None,
        "decimals": field.decimals,
        "level": _level(state, item),
        "low": low,
        "high": high,
    }


def _level(state: DeviceState, item: Item) -> Level:
    """PLAIN while nothing speaks against it: most values have no alarm that could vouch for it."""
    alarms, value = state.alarm_states, value_of(state, item)
    names = (*item.inputs, *(name + SUFFIX for name in item.inputs), *item.alarms)
    levels = [Level(alarms.standing[name].severity) for name in names if name in alarms.standing]
    if level := _label_level(item.field, value):
        levels.append(level)
    if value is None or (item.field.kind is Kind.LABEL and item.field.label(value) is None):
        levels.append(Level.UNKNOWN)
    return min(levels, key=RANK.__getitem__, default=Level.PLAIN)


def _label_level(field: Field, value: Value | None) -> Level | None:
    if isinstance(field, GatheredField):
        if field.source is None:
            return None if value else Level.CRITICAL  # DEVICE/online
        field = field.source
    return Level(field.severity_of(field.label(value))) if field.is_alarm(value) else None


def _limits(state: DeviceState, item: Item) -> tuple[float | None, float | None]:
    """The nearest, of the site file's and the device's own."""
    lows, highs = [state.get(item.low or "")], [state.get(item.high or "")]
    # The limit of a part is none of a total or a mean.
    is_comparable = item.rule is None or item.field.name.startswith(("min(", "max("))
    for name in item.inputs if is_comparable else ():
        rule = state.catalog.rule_of.get(name + SUFFIX)
        if isinstance(rule, LimitRule) and state.has(name):
            own, unit = rule.watched.unit, item.field.unit
            lows.append(convert(rule.low, own, unit) if own and unit else rule.low)
            highs.append(convert(rule.high, own, unit) if own and unit else rule.high)
    return max(_finite(lows), default=None), min(_finite(highs), default=None)


def _finite(values: list[Value | None]) -> Iterator[float]:
    return (at for at in values if isinstance(at, int | float) and math.isfinite(at))


def _name(state: DeviceState, row: Row) -> str:
    given = str(state.get(row.naming or "") or "").strip()[:MAX_NAME_CHARS]
    return printable(given or row.title)


def _node(state: DeviceState, node: Node) -> Json | None:
    readings = [_reading(state, item) for item in node.items if has(state, item)]
    in_use, level = None, None
    if node.field:
        value = state.get(node.field.name)
        if (label := node.field.label(value)) is not None:
            in_use = label in node.labels
        if node.items and not readings and not in_use:
            return None
        level = in_use and (_label_level(node.field, value) or Level.GOOD)
    return {
        "title": printable(node.title),
        "is_source": node.field is not None,
        "in_use": in_use,
        "level": level or (Level.UNKNOWN if node.field and in_use is None else Level.PLAIN),
        "readings": readings,
    }


async def _table(state: DeviceState, table: Table) -> Json | None:
    rows = [row for row in await in_turns(_rows(state, table)) if any(row["cells"])]
    kept = [at for at in range(len(table.columns)) if any(row["cells"][at] for row in rows)]
    for row in rows:
        row["cells"] = [row["cells"][at] for at in kept]
    columns = [printable(table.columns[at]) for at in kept]
    return {"title": printable(table.title), "columns": columns, "rows": rows} if rows else None


def _rows(state: DeviceState, table: Table) -> Iterator[Json]:
    for row, cells in table.rows:
        readings = [[_reading(state, item) for item in cell if has(state, item)] for cell in cells]
        levels = [reading["level"] for cell in readings for reading in cell]
        if row.naming and levels:
            # An alarm of this part marks its row, even if no column shows it.
            prefix, standing = row.naming.removesuffix("name"), state.alarm_states.standing
            levels += [
                Level(at.severity) for at in standing.values() if at.field.startswith(prefix)
            ]
        yield {
            "title": printable(row.title),
            "name": _name(state, row),
            "level": min(levels, key=RANK.__getitem__, default=Level.PLAIN),
            "cells": readings,
        }
