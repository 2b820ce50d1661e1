"""Reads a mapping's `summary`."""

import contextlib
import re
from collections.abc import Callable, Iterator, Mapping
from typing import Annotated, Any, TypeVar

import pydantic
from pydantic import BeforeValidator

from translator.config.document import Items, Map, Place, is_null, plain_key
from translator.config.fault import Fault, reported
from translator.config.names import COUNTER, find_fields, folded, read_label, unknown_field
from translator.config.problems import did_you_mean
from translator.config.validation import Model, respell_keys, validate
from translator.core.computed import STATISTICS, Input, Statistic
from translator.core.fields import Catalog, Field, Kind
from translator.core.schema import OneOrMore, Settings
from translator.core.summary import (
    Item,
    KeyValue,
    Node,
    Phrase,
    Row,
    Summary,
    Table,
    in_words,
    row_of,
)
from translator.core.units import units_like

MAX_ENTRIES = 32
MAX_SUMMARY_FIELDS = 10_000
MAX_WORDS_CHARACTERS = 64
MAX_WILDCARDS = 4

_WILDCARD = re.compile(r"<\w+>|\*")
_Index = tuple[str, ...]
"""What the counters and stars of a pattern stand for in one field's name."""
_Made = TypeVar("_Made")


class ItemKeys(Settings):
    """One value. A field's name alone stands for `field`."""

    field: str | None = None
    sum: str | None = None
    """A pattern. So are `min`, `max` and `mean`."""
    min: str | None = None
    max: str | None = None
    mean: str | None = None
    low: str | None = None
    """The field that holds the device's own lower limit."""
    high: str | None = None
    """The field that holds the device's own upper limit."""
    alarm: OneOrMore[str] = ()
    """The device's own alarm fields about this value."""
    unit_from: str | None = None
    """The text field that holds its unit."""


def _as_item(written: Any) -> Any:
    return {"field": written} if isinstance(written, str) else written


WrittenItem = Annotated[ItemKeys, BeforeValidator(_as_item, json_schema_input_type=str | ItemKeys)]


class NodeKeys(Settings):
    """One box of the flow diagram."""

    show: Annotated[OneOrMore[WrittenItem], pydantic.Field(max_length=4)] = ()
    when: Annotated[dict[str, OneOrMore[str]], pydantic.Field(max_length=1)] = pydantic.Field({})
    """A field, and its labels while this source is in use. Left out for what the sources feed."""


class TableKeys(Settings):
    """One table."""

    columns: dict[str, WrittenItem]
    """For each heading, a name with a counter, such as outlet.<n>.state."""
    row: Annotated[str, pydantic.Field(max_length=MAX_WORDS_CHARACTERS)] | None = None
    """The title of a row, such as L<n>. Default: made from the fields' names."""


class SummaryKeys(Settings):
    """What the status page shows first."""

    state: dict[str, dict[str, str]] | None = None
    """For each field, the words for each label."""
    values: dict[str, WrittenItem] | None = None
    """The key values, by title."""
    flow: dict[str, NodeKeys] | None = None
    tables: dict[str, TableKeys] | None = None


def read_summary(
    parts: Mapping[str, Place], catalog: Catalog, is_excused: Callable[[str], bool]
) -> Summary:
    """An entry is left out in silence if its field is missing and `is_excused`."""
    reader, known = _Reader(catalog, is_excused), list(SummaryKeys.model_fields)
    places = {plain_key(key): place for key, place in parts.items()}
    for key in places.keys() - known:
        places[key].error(f"unknown key '{key}'{did_you_mean(key, known)}")
    flow = tuple(_each(places.get("flow"), reader.node))
    if sum(node.field is None for node in flow) > 1:
        places["flow"].error("only one box of 'flow' can be without 'when': the one that is fed")
    return Summary(
        state=tuple(_each(places.get("state"), reader.phrase)),
        values=tuple(
            value for some in _each(places.get("values"), reader.values) for value in some
        ),
        flow=flow,
        tables=tuple(table for table in _each(places.get("tables"), reader.table) if table.rows),
    )


class _LeftOut(Exception):
    """The entry's field is excused, or its error has been reported."""


def _each(place: Place | None, read: Callable[[str, Place], _Made]) -> Iterator[_Made]:
    if place is None or is_null(place.value):
        return
    if not isinstance(place.value, Map):
        place.error("expected keys and values here")
    elif len(place.value) > MAX_ENTRIES:
        place.error(f"more than the limit of {MAX_ENTRIES} entries")
    else:
        for key in place.value:
            with reported(), contextlib.suppress(_LeftOut):
                yield read(_words(key, place[key]), place[key])


def _words(written: object, place: Place) -> str:
    if not isinstance(written, str) or not 0 < len(written.strip()) <= MAX_WORDS_CHARACTERS:
        raise Fault(place, f"expected text of 1 to {MAX_WORDS_CHARACTERS} characters")
    return written.strip()


def _keys(model: type[Model], place: Place) -> Model:
    respell_keys(place, model.model_fields)
    if (keys := validate(model, place)) is None:
        raise _LeftOut
    return keys


class _Reader:
    def __init__(self, catalog: Catalog, is_excused: Callable[[str], bool]) -> None:
        self._catalog, self._is_excused = catalog, is_excused
        self._room = MAX_SUMMARY_FIELDS

    def phrase(self, name: str, place: Place) -> Phrase:
        fields = tuple(self._fields(name, place).values())
        if not isinstance(place.value, Map):
            raise Fault(place, "expected words for each label, as in {on: Running, off: Stopped}")
        fields = tuple(field for field in fields if field.labels) or fields
        words = {}
        for label in place.value:
            text = _words(place[label].value, place[label])
            if set(COUNTER.findall(text)) - {"count", "total"}:
                raise Fault(place[label], "the words can hold <count> and <total>, and no other")
            owner = next((at for at in fields if label in at.labels.values()), fields[0])
            words[read_label(label, owner, place[label])] = text
        is_needed = not _WILDCARD.search(name) and not fields[0].alarm_labels.issuperset(words)
        return Phrase(fields, words, is_needed)

    def values(self, title: str, place: Place) -> list[KeyValue]:
        pattern, items = self._items(place)
        return [
            KeyValue(title, item, self._row(item.field, pattern) if index else None)
            for index, item in items.items()
        ]

    def node(self, title: str, place: Place) -> Node:
        keys, items = _keys(NodeKeys, place), list[Item]()
        for position in range(len(keys.show)):
            at = (
                place["show"][position] if isinstance(place["show"].value, Items) else place["show"]
            )
            with contextlib.suppress(_LeftOut):
                items += self._items(at)[1].values()
        for name, written in keys.when.items():
            at = place["when"][name]
            if (field := self._fields(name, at).get(())) is None:
                raise Fault(at, "'when' takes one field, and no pattern")
            labels = frozenset(read_label(label, field, at) for label in written)
            return Node(title, tuple(items), field, labels)
        return Node(title, tuple(items))

    def table(self, title: str, place: Place) -> Table:
        keys = _keys(TableKeys, place)
        columns = dict(_each(place["columns"], self._column))
        rows: dict[str, tuple[Row, dict[str, list[Item]]]] = {}
        for heading, (pattern, items) in columns.items():
            for (key, *_), item in items.items():
                if key not in rows:
                    row = self._row(item.field, pattern)
                    own = _WILDCARD.sub(key, keys.row) if keys.row else row.title
                    rows[key] = row._replace(title=own), {each: [] for each in columns}
                rows[key][1][heading].append(item)
        ordered = (rows[key] for key in sorted(rows, key=lambda key: (len(key), key)))
        made = tuple((row, tuple(map(tuple, cells.values()))) for row, cells in ordered)
        return Table(title, tuple(columns), made)

    def _column(self, heading: str, place: Place) -> tuple[str, tuple[str, dict[_Index, Item]]]:
        pattern, items = self._items(place)
        if () in items:
            raise Fault(place, "a column takes a name with a counter, such as outlet.<n>.state")
        return heading, (pattern, items)

    def _items(self, place: Place) -> tuple[str, dict[_Index, Item]]:
        """The name or pattern that is written here, and what it stands for."""
        if isinstance(place.value, str):
            keys = ItemKeys(field=place.value)
        else:
            keys = _keys(ItemKeys, place)
        kinds = [kind for kind in ("field", *STATISTICS) if getattr(keys, kind) is not None]
        if len(kinds) != 1:
            raise Fault(place, f"a value takes exactly one of field, {', '.join(STATISTICS)}")
        pattern, rule = getattr(keys, kinds[0]), None
        fields = self._fields(pattern, place[kinds[0]])
        if "*" in pattern and not pattern.endswith(".limit"):
            fields = {at: each for at, each in fields.items() if not each.derived} or fields
        if keys.field is None:
            total, rule = _statistic(kinds[0], pattern, list(fields.values()), place[kinds[0]])
            fields = {(): total}
        low, high, unit = (self._beside(keys, key, place) for key in ("low", "high", "unit_from"))
        alarms = [each for name in keys.alarm for each in self._alarms(name, place["alarm"])]
        items = {}
        for index, field in fields.items():
            bounds = [found.get(index) or found.get(()) for found in (low, high)]
            if any(at and (at.kind, at.unit) != (field.kind, field.unit) for at in bounds):
                raise Fault(place, f"'low' and 'high' take numbers in the unit of {field.name}")
            names = [at.name if at else None for at in (*bounds, unit.get(index) or unit.get(()))]
            own = tuple(name for at, name in alarms if not (at and index) or at[0] == index[0])
            items[index] = Item(field, rule, names[0], names[1], own, names[2])
        return pattern, items

    def _beside(self, keys: ItemKeys, key: str, place: Place) -> dict[_Index, Field]:
        with contextlib.suppress(_LeftOut):
            return self._fields(written, place[key]) if (written := getattr(keys, key)) else {}
        return {}

    def _alarms(self, written: str, place: Place) -> list[tuple[_Index, str]]:
        with contextlib.suppress(_LeftOut):
            fields = self._fields(written, place)
            if found := [(at, each.name) for at, each in fields.items() if each.alarm_labels]:
                return found
            raise Fault(place, f"{written} is no alarm")
        return []

    def _fields(self, written: str, place: Place) -> dict[_Index, Field]:
        if len(_WILDCARD.findall(written)) > MAX_WILDCARDS:
            raise Fault(place, f"a name can have up to {MAX_WILDCARDS} counters and stars")
        found = find_fields(written, self._catalog)
        if not found and self._is_excused(written):
            raise _LeftOut
        if not found:
            unmatched = _WILDCARD.search(written) and f"'{written}' matches no field"
            raise Fault(place, unmatched or unknown_field(written, self._catalog))
        if not (found := [field for field in found if field.readable]):
            raise Fault(place, f"{written} can only be written, so it has no value")
        self._room -= len(found)
        if self._room < 0:
            raise Fault(place, f"more than the limit of {MAX_SUMMARY_FIELDS} fields in a summary")
        parts = re.split(r"(<\w+>|\*)", folded(written))
        shape = re.compile("".join(map(_as_regex, parts)))
        return {_index(shape, field): field for field in found}

    def _row(self, field: Field, pattern: str) -> Row:
        """Titled by the field's name, up to the part that has the pattern's first counter."""
        before = _WILDCARD.split(pattern)[0]
        if "/" in pattern and "/" not in before:
            return Row(field.name.partition("/")[0])
        title = ".".join(field.name.split(".")[: before.count(".") + 1])
        return row_of(field, in_words(title), self._catalog)


def _as_regex(part: str) -> str:
    return "(.*)" if part == "*" else r"(\d+)" if COUNTER.fullmatch(part) else re.escape(part)


def _index(shape: re.Pattern[str], field: Field) -> _Index:
    matches = (shape.fullmatch(folded(name)) for name in (field.name, *field.aliases))
    return next((match.groups() for match in matches if match), (field.name,))


def _statistic(
    kind: str, pattern: str, fields: list[Field], place: Place
) -> tuple[Field, Statistic]:
    first = fields[0]
    for other in fields:
        if other.kind is not Kind.NUMBER:
            raise Fault(place, f"'{kind}' takes numbers, and {other.name} is a {other.kind}")
        if units_like(other.unit) != units_like(first.unit):
            raise Fault(place, f"the units of {first.name} and {other.name} do not go together")
    name, decimals = f"{kind}({pattern})", first.decimals + (kind == "mean" and not first.decimals)
    field = Field(name=name, kind=Kind.NUMBER, description="", unit=first.unit, decimals=decimals)
    return field, Statistic(name, [Input(each, False) for each in fields], kind, first.unit)
