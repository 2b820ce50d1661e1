"""ReadProperty and ReadPropertyMultiple."""

import functools
from collections.abc import Callable, Iterable, Iterator

from bacpypes3.basetypes import PropertyIdentifier as Property

from translator.bacnet import limits, tags
from translator.bacnet.properties import CHANGING, OPTIONAL, Encoded, Properties, Station
from translator.bacnet.readings import ObjectState, reading_of
from translator.bacnet.tags import Failed, Parameters, Rejected
from translator.core.bacnet_objects import BacnetObject, ObjectType

MAX_REMEMBERED_REQUESTS = 256
"""Clients poll with the same lists, which take longer to decode than to answer."""

_ANY_DEVICE = ObjectType.DEVICE.identifier(tags.INSTANCES)
_GROUPS = (Property.all, Property.required, Property.optional)
_SHOWS_A_FAULT = frozenset(
    {
        Property.statusFlags,
        Property.reliability,
        Property.eventState,
        Property.all,
        Property.required,
    }
)

References = list[tuple[int, int | None]]
"""Properties, each with any array index."""
Subscribed = Callable[[Station], bytes]
"""Gives a device's list of subscriptions, encoded."""


class TooLong(Exception):
    """The reply would be longer than any client can take."""


class Target:
    """One object of one device, as it is at this moment."""

    def __init__(self, station: Station, identifier: int, subscribed: Subscribed) -> None:
        """Raises Failed if there is no such object."""
        self.identifier = station.identifier if identifier == _ANY_DEVICE else identifier
        self.object: BacnetObject | None = station.table.by_identifier.get(identifier)
        self._station, self._subscribed = station, subscribed
        self._reading: ObjectState | None = None
        self._fixed: Properties
        if self.object:
            self._fixed = station.table.fixed(self.object)
        elif self.identifier == station.identifier:
            self._fixed = station.properties()
        else:
            raise Failed("object", "unknownObject")

    def has(self, name: int) -> bool:
        return name in self._fixed or (self.object is not None and name in CHANGING)

    def group(self, which: int) -> list[int]:
        """The properties that `all`, `required` or `optional` stands for."""
        names = [*self._fixed, *(CHANGING if self.object else ())]
        names.remove(Property.propertyList)
        if which == Property.all:
            return names
        return [name for name in names if (name in OPTIONAL) == (which == Property.optional)]

    def read(self, name: int, index: int | None, *, with_status: bool = False) -> bytes:
        """`with_status` says that the client sees a fault in the same reply. Raises Failed."""
        value = self._whole(name, with_status)
        if isinstance(value, bytes):
            if index is not None:
                raise Failed("property", "propertyIsNotAnArray")
            return value
        if index is None:
            return b"".join(value)
        if index > len(value):
            raise Failed("property", "invalidArrayIndex")
        return value[index - 1] if index else tags.unsigned(len(value))

    def _whole(self, name: int, with_status: bool) -> Encoded:
        if not self.has(name):
            raise Failed("property", "unknownProperty")
        if name == Property.activeCovSubscriptions:
            return self._subscribed(self._station)
        if self.object is None or name not in CHANGING:
            return self._fixed[name]
        # Only a number has NaN. Any state or text, read alone, would pass for a true one.
        is_number = self.object.type in (ObjectType.ANALOG_INPUT, ObjectType.ANALOG_VALUE)
        assert self._station.state is not None
        self._reading = self._reading or reading_of(self.object, self._station.state)
        is_bare = name == Property.presentValue and not (with_status or is_number)
        if is_bare and self._reading.is_unknown:
            raise Failed("property", "valueNotInitialized")
        return CHANGING[name](self._reading)


def read_property(station: Station, data: bytes, subscribed: Subscribed) -> bytes:
    """The acknowledgement's parameters. Raises Rejected or Failed."""
    asked = Parameters(data)
    identifier, name, index = asked.identifier(0), asked.number(1), asked.optional(2)
    asked.end()
    target = Target(station, identifier, subscribed)
    value = tags.within(3, target.read(name, index))
    return tags.identifier(target.identifier, 0) + _reference(name, index, 1) + value


def read_property_multiple(station: Station, data: bytes, subscribed: Subscribed) -> bytes:
    """The acknowledgement's parameters. Raises Rejected or TooLong."""
    parts, room = [], limits.MAX_SEGMENTS * limits.MAX_APDU_BYTES
    for identifier, references in _specifications(data):
        results: Iterable[bytes]
        try:
            target = Target(station, identifier, subscribed)
        except Failed as failure:
            error = tags.within(5, failure.encoded)
            results = [_reference(*reference, 2) + error for reference in references]
        else:
            identifier, results = target.identifier, _results(target, references)
        kept = []
        for result in results:
            kept.append(result)
            if (room := room - len(result)) < 0:
                raise TooLong
        parts += [tags.identifier(identifier, 0), tags.within(1, b"".join(kept))]
    return b"".join(parts)


@functools.lru_cache(maxsize=MAX_REMEMBERED_REQUESTS)
def _specifications(data: bytes) -> list[tuple[int, References]]:
    asked, found = Parameters(data), []
    if not asked:
        raise Rejected("missingRequiredParameter")
    while asked:
        identifier = asked.identifier(0)
        asked.open(1)
        references = [(asked.number(0), asked.optional(1))]
        while not asked.closes(1):
            references.append((asked.number(0), asked.optional(1)))
        found.append((identifier, references))
    return found


def _results(target: Target, references: References) -> Iterator[bytes]:
    with_status = any(name in _SHOWS_A_FAULT and index is None for name, index in references)
    for asked, index in references:
        for name in target.group(asked) if asked in _GROUPS and index is None else (asked,):
            try:
                result = tags.within(4, target.read(name, index, with_status=with_status))
            except Failed as failure:
                result = tags.within(5, failure.encoded)
            yield _reference(name, index, 2) + result


@functools.lru_cache(maxsize=256)
def _reference(name: int, index: int | None, context: int) -> bytes:
    return tags.unsigned(name, context) + (
        b"" if index is None else tags.unsigned(index, context + 1)
    )
