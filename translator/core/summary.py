"""A mapping's summary: what the status page shows first of each device."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from translator.core.derived import Rule
from translator.core.fields import Catalog, Field


@dataclass(frozen=True, slots=True, eq=False)
class Item:
    """One value to show."""

    field: Field
    rule: Rule | None = None
    """Works out a total or the like when it is shown. Then `field` is in no catalog."""
    low: str | None = None
    """The field that holds the device's own lower limit. So for `high`."""
    high: str | None = None
    alarms: tuple[str, ...] = ()
    """The device's own alarms about this value."""
    unit_from: str | None = None
    """The text field that holds its unit."""

    @property
    def inputs(self) -> tuple[str, ...]:
        """The fields that give its value."""
        return self.rule.inputs if self.rule else (self.field.name,)


class Row(NamedTuple):
    """One of a device's like parts, such as an outlet."""

    title: str
    naming: str | None = None
    """The text field that holds its owner's name for it."""


class KeyValue(NamedTuple):
    """A value for the overview, the tiles and the graphs."""

    title: str
    item: Item
    row: Row | None = None


class Phrase(NamedTuple):
    """Words for the state line, by the label that some fields have."""

    fields: tuple[Field, ...]
    words: Mapping[str, str]
    is_needed: bool
    """It says how a healthy device is, so the state is unknown without it."""


class Node(NamedTuple):
    """A box of the flow diagram: a source, or with no `field` what the sources feed."""

    title: str
    items: tuple[Item, ...]
    field: Field | None = None
    labels: frozenset[str] = frozenset()
    """The source is in use while `field` has one of these."""


class Table(NamedTuple):
    """Like parts side by side. A cell may hold several items, or none."""

    title: str
    columns: tuple[str, ...]
    rows: tuple[tuple[Row, tuple[tuple[Item, ...], ...]], ...]


@dataclass(frozen=True, eq=False)
class Summary:
    """What the status page shows first of a device.

    It covers all that a device may have. The page leaves out what this one lacks.
    """

    state: tuple[Phrase, ...] = ()
    values: tuple[KeyValue, ...] = ()
    flow: tuple[Node, ...] = ()
    tables: tuple[Table, ...] = ()

    @cached_property
    def state_fields(self) -> frozenset[str]:
        """The fields that the state line speaks of."""
        return frozenset(field.name for phrase in self.state for field in phrase.fields)

    @cached_property
    def needed(self) -> tuple[Field, ...]:
        """The fields without which the state is unknown."""
        return tuple(phrase.fields[0] for phrase in self.state if phrase.is_needed)

    @cached_property
    def tabled(self) -> frozenset[str]:
        """The fields that the tables show."""
        return frozenset(item.field.name for item in self._cells())

    def field_names(self) -> Iterator[str]:
        """Every field that it reads."""
        yield from self.state_fields
        yield from (node.field.name for node in self.flow if node.field)
        in_flow = (item for node in self.flow for item in node.items)
        for item in (*(value.item for value in self.values), *in_flow, *self._cells()):
            yield from filter(None, (*item.inputs, *item.alarms, item.low, item.high))
            yield from filter(None, [item.unit_from])

    def _cells(self) -> Iterator[Item]:
        rows = (cells for table in self.tables for _, cells in table.rows)
        return (item for cells in rows for cell in cells for item in cell)


def in_words(name: str) -> str:
    """A field's name or a label, as a title: "Battery voltage". A device's name stays as it is."""
    device, slash, own = name.rpartition("/")
    words = own.replace(".", " ").replace("_", " ")
    return f"{device} {words}" if slash else words[:1].upper() + words[1:]


def row_of(field: Field, title: str, catalog: Catalog) -> Row:
    """The part that a field belongs to."""
    naming = catalog.naming_field(field)
    return Row(title, naming.name if naming else None)
