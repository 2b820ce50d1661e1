"""The summary of a device whose mapping does not say what to show."""

import itertools
from collections.abc import Iterator
from dataclasses import replace
from weakref import WeakKeyDictionary

from translator.core.fields import Field, Kind, fill
from translator.core.gathered import GatheredField
from translator.core.mapping import DeviceMapping
from translator.core.summary import Item, KeyValue, Row, Summary, Table, in_words, row_of

MAX_FIELDS_CONSIDERED = 2000
MAX_VALUES = 12
MAX_TABLES = 4
MAX_COLUMNS = 6

_NONE = Summary()
_MADE: WeakKeyDictionary[DeviceMapping, Summary] = WeakKeyDictionary()


def summary_of(mapping: DeviceMapping) -> Summary:
    """The mapping's own, completed from its fields if it names no value and no table."""
    own = mapping.summary or _NONE
    if own.values or own.tables:
        return own
    if mapping not in _MADE:
        fields = _worth_showing(mapping)
        values, tables = tuple(_values(fields, mapping)), tuple(_tables(fields, mapping))
        _MADE[mapping] = replace(own, values=values, tables=tables)
    return _MADE[mapping]


def _worth_showing(mapping: DeviceMapping) -> list[Field]:
    """What the mapping computes, then what it serves, then the rest. Alarms are shown anyway."""
    catalog = mapping.fields
    names = itertools.chain(catalog.rule_of, mapping.points, (field.name for field in catalog))
    fields = (
        catalog[name] for name in dict.fromkeys(itertools.islice(names, MAX_FIELDS_CONSIDERED))
    )
    return [
        field
        for field in fields
        if field.readable
        and field.sensor
        and field.kind is not Kind.TEXT
        and not (field.derived or field.action)
        and len(field.labels) != len(field.alarm_labels) + 1
    ]


def _values(fields: list[Field], mapping: DeviceMapping) -> Iterator[KeyValue]:
    def rank(field: Field) -> tuple[bool, ...]:
        is_computed = field.name in mapping.fields.rule_of
        return not is_computed, field.writable, field.unit is None

    single = [field for field in fields if _part_of(field) is None]
    for field in sorted(single or fields, key=rank)[:MAX_VALUES]:
        yield KeyValue(in_words(field.name), Item(field))


def _tables(fields: list[Field], mapping: DeviceMapping) -> Iterator[Table]:
    tables: dict[str, dict[Row, dict[str, Item]]] = {}
    for field in fields:
        if part := _part_of(field):
            title, name, column = part
            is_device = isinstance(field, GatheredField)
            row = Row(name) if is_device else row_of(field, in_words(name), mapping.fields)
            tables.setdefault(title, {}).setdefault(row, {})[in_words(column)] = Item(field)
    for title, rows in itertools.islice(tables.items(), MAX_TABLES):
        columns = tuple(dict.fromkeys(itertools.chain(*rows.values())))[:MAX_COLUMNS]
        made = tuple(
            (row, tuple((items[at],) if at in items else () for at in columns))
            for row, items in rows.items()
        )
        yield Table(title, columns, made)


def _part_of(field: Field) -> tuple[str, str, str] | None:
    """The table, row and column of a repeated or gathered field."""
    if isinstance(field, GatheredField):
        return "Devices", field.device, field.name.partition("/")[2]
    before, opening, after = field.family.partition("<")
    if not opening:
        return None
    counter, _, column = after.partition(".")
    title = in_words(before.rpartition(".")[0]) or "Parts"
    row = fill(f"{before}<{counter.partition('>')[0]}>", field.index)
    return (
        title,
        row,
        fill(counter.partition(">")[2] + " " + column, field.index).strip() or "value",
    )
