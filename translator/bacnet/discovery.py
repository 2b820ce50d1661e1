"""Who-Is and Who-Has. The answers go to the sender, wherever it is."""

import functools
from collections.abc import Callable, Iterable

from bacpypes3.apdu import UnconfirmedServiceChoice as Service

from translator.bacnet import apdus, tags
from translator.bacnet.network import Network, Peer
from translator.bacnet.properties import Station
from translator.bacnet.tags import Parameters, Rejected


class Discovery:
    """Answers in turn, and as the site is then."""

    def __init__(self, network: Network, find: Callable[[int], Station | None]) -> None:
        """`find` gives the device that has an instance."""
        self._network, self._find = network, find

    def announce(self, stations: Iterable[Station], to: Peer | None) -> None:
        """Send each one's I-Am. None is everyone."""
        for station in stations:
            send = functools.partial(self._i_am, station.instance, to)
            self._network.queue((to, station.instance), send)

    def who_is(self, stations: Iterable[Station], peer: Peer, asked: Parameters) -> None:
        """Raises Rejected."""
        wanted = _instances(asked)
        asked.end()
        self.announce((each for each in stations if each.instance in wanted), peer)

    def who_has(self, stations: Iterable[Station], peer: Peer, asked: Parameters) -> None:
        """Raises Rejected or Failed."""
        wanted, name = _instances(asked), asked.take(3)
        sought = tags.text_of(name) if name is not None else asked.identifier(2)
        asked.end()
        for station in stations:
            if station.instance in wanted and _lookup(station, sought):
                send = functools.partial(self._i_have, station.instance, sought, peer)
                self._network.queue((peer, station.instance, sought), send)

    def _i_am(self, instance: int, to: Peer | None) -> None:
        if station := self._find(instance):
            self._network.send(apdus.unconfirmed(Service.iAm, station.i_am()), station.mac, to)

    def _i_have(self, instance: int, sought: int | str, to: Peer) -> None:
        station = self._find(instance)
        if station and (found := _lookup(station, sought)):
            data = (
                tags.identifier(station.identifier)
                + tags.identifier(found[0])
                + tags.text(found[1])
            )
            self._network.send(apdus.unconfirmed(Service.iHave, data), station.mac, to)


def _instances(asked: Parameters) -> range:
    low, high = asked.optional(0), asked.optional(1)
    if low is None and high is None:
        return range(tags.INSTANCES)
    if low is None or high is None:
        raise Rejected("missingRequiredParameter")
    return range(low, high + 1)


def _lookup(station: Station, sought: int | str) -> tuple[int, str] | None:
    """The identifier and name of the object that has either."""
    if sought in (station.identifier, station.name):
        return station.identifier, station.name
    table = station.table
    one = table.by_name.get(sought) if isinstance(sought, str) else table.by_identifier.get(sought)
    return (one.identifier, one.field.name) if one else None
