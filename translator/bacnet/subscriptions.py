"""Change-of-value subscriptions.

Theory of operation

A subscription remembers the reading that its client last had. A change in the store only queues
it; the reading is taken when its turn comes, so no old value is ever sent, and a value that flaps
costs one place in the queue. A confirmed notification that is not acknowledged is repeated with
the reading of that later moment, more slowly after the usual retries, until the client answers.

A client trusts the last value until it is told otherwise. So when an object stops being served,
by a reload or a stop, its subscribers get a last notification with the fault flag.
"""

import asyncio
import itertools
import math
from collections.abc import Callable, Collection, Iterator, Mapping
from dataclasses import dataclass

from bacpypes3.apdu import ConfirmedServiceChoice, UnconfirmedServiceChoice
from bacpypes3.basetypes import PropertyIdentifier as Property

from translator.bacnet import apdus, limits, tags
from translator.bacnet.link import packed
from translator.bacnet.network import Network, Peer
from translator.bacnet.properties import Station
from translator.bacnet.readings import ObjectState, gone, reading_of
from translator.bacnet.segments import Transaction
from translator.bacnet.tags import Failed, Parameters, Rejected
from translator.core.bacnet_objects import BacnetObject
from translator.core.clock import now
from translator.core.gateway import Gateway
from translator.core.limits import SUFFIX

MAX_UNACKNOWLEDGED = 16
"""Confirmed notifications to one client at once. Others wait for their turn."""
SLOW_RETRY_S = 30.0
GIVE_UP_AFTER_S = 3600.0
"""A subscription ends when its client has acknowledged nothing for this long."""

_PRESENT_VALUE = tags.unsigned(Property.presentValue, 0)
_STATUS_FLAGS = tags.unsigned(Property.statusFlags, 0)


@dataclass(eq=False)
class _Subscription:
    peer: Peer
    process: int
    station: Station
    object: BacnetObject
    is_confirmed: bool = False
    ends_at: float = math.inf
    told: ObjectState | None = None
    is_due: bool = False
    """It is to be sent even if it has not changed."""
    is_gone: bool = False
    """Its object is no longer served, and its client has yet to be told."""
    has_ended: bool = False
    awaited: Transaction | None = None
    failures: int = 0
    timer: asyncio.TimerHandle | None = None

    @property
    def seconds_left(self) -> int:
        """0 for one that has no end."""
        return 0 if self.ends_at == math.inf else max(math.ceil(self.ends_at - now()), 1)


class _Client:
    """The confirmed notifications to one client."""

    def __init__(self) -> None:
        self.awaited: dict[int, _Subscription] = {}
        self.waiting: dict[_Subscription, None] = {}


class Subscriptions:
    """Those of all devices. They outlast a reload, and not a restart."""

    def __init__(self, gateway: Gateway, network: Network) -> None:
        self._counters, self._network = gateway.counters, network
        self._of: dict[str, dict[str, dict[tuple[Peer, int], _Subscription]]] = {}
        """By device, field, and client and its process."""
        self._count = 0
        self._swept_at = -math.inf
        self._is_stopping = False
        self._clients: dict[Peer, _Client] = {}
        self._invoke_ids = itertools.cycle(range(256))

    def subscribe(self, station: Station, peer: Peer, asked: Parameters) -> None:
        """Begin, renew or cancel one. Raises Rejected or Failed."""
        process, identifier = asked.number(0), asked.identifier(1)
        is_confirmed, lifetime = asked.optional(2), asked.optional(3)
        asked.end()
        if is_confirmed is None and lifetime is not None:
            raise Rejected("missingRequiredParameter")
        one = station.table.by_identifier.get(identifier)
        others = self._of.get(station.name, {}).get(one.field.name, {}) if one else {}
        subscription = others.get((peer, process))
        if is_confirmed is None:
            if subscription:
                self._end(subscription)
            return
        if one is None:
            is_device = identifier == station.identifier
            raise Failed(
                "object", "optionalFunctionalityNotSupported" if is_device else "unknownObject"
            )
        subscription = subscription or self._add(_Subscription(peer, process, station, one))
        self._stop_waiting(subscription)
        subscription.is_confirmed, subscription.failures = bool(is_confirmed), 0
        subscription.ends_at = now() + lifetime if lifetime else math.inf
        subscription.is_due = True
        self._queue(subscription)

    def changed(self, device: str, fields: Collection[str] | None = None) -> None:
        """These fields of the device may read differently, or all of them."""
        watched = self._of.get(device)
        if not watched:
            return
        # A limit's alarm shows in the flags of the value that it watches.
        names = (
            watched if fields is None else {*fields, *(at.removesuffix(SUFFIX) for at in fields)}
        )
        for name in names:
            for subscription in watched.get(name, {}).values():
                self._queue(subscription)

    def answered(self, transaction: Transaction, *, is_accepted: bool) -> None:
        """The client has replied to a confirmed notification."""
        client = self._clients.get(transaction.peer)
        subscription = client.awaited.get(transaction.invoke_id) if client else None
        if subscription is None or subscription.awaited != transaction:
            return
        if not is_accepted:
            self._fail(subscription, at_once=False)
        elif subscription.is_gone and not subscription.is_due:
            self._end(subscription)
        else:
            self._stop_waiting(subscription)
            subscription.failures = 0
            self._queue(subscription)

    def follow(self, stations: Mapping[int, Station], admits: Callable[[str], bool]) -> None:
        """These are the devices now, by instance. One whose object is the same stays."""
        self._is_stopping = not stations
        before, self._of, self._count = list(self._all()), {}, 0
        for subscription in before:
            old = subscription.object
            station = stations.get(subscription.station.instance)
            new = station.table.by_identifier.get(old.identifier) if station else None
            is_same = new and (new.field.name, new.states) == (old.field.name, old.states)
            if station and new and is_same and admits(subscription.peer.endpoint.host):
                subscription.station, subscription.object = station, new
                self._list(subscription)
            else:
                self._stop_waiting(subscription)
                subscription.is_gone = subscription.is_due = True
            self._queue(subscription)

    def listed(self, station: Station) -> bytes:
        """The device's active-cov-subscriptions, encoded."""
        watched = self._of.get(station.name, {}).values()
        everyone = (each for others in watched for each in others.values())
        return b"".join(_described(each) for each in everyone if each.ends_at > now())

    def _all(self) -> Iterator[_Subscription]:
        for watched in self._of.values():
            for others in watched.values():
                yield from others.values()

    def _add(self, subscription: _Subscription) -> _Subscription:
        limit = subscription.station.settings.max_subscriptions
        if self._count >= limit and now() > self._swept_at + 1:
            self._swept_at = now()
            for lapsed in [each for each in self._all() if each.ends_at <= now()]:
                self._end(lapsed)
        if self._count >= limit:
            raise Failed("resources", "noSpaceToAddListElement")
        self._list(subscription)
        return subscription

    def _list(self, subscription: _Subscription) -> None:
        watched = self._of.setdefault(subscription.station.name, {})
        others = watched.setdefault(subscription.object.field.name, {})
        others[subscription.peer, subscription.process] = subscription
        self._count += 1

    def _unlist(self, subscription: _Subscription) -> None:
        device, field = subscription.station.name, subscription.object.field.name
        del self._of[device][field][subscription.peer, subscription.process]
        self._count -= 1
        if not self._of[device][field]:
            del self._of[device][field]
        if not self._of[device]:
            del self._of[device]

    def _end(self, subscription: _Subscription) -> None:
        if not (subscription.is_gone or subscription.has_ended):
            self._unlist(subscription)
        subscription.has_ended = True
        self._stop_waiting(subscription)

    def _queue(self, subscription: _Subscription) -> None:
        self._network.queue(subscription, lambda: self._notify(subscription), is_owed=True)

    def _notify(self, subscription: _Subscription) -> None:
        if subscription.has_ended or subscription.ends_at <= now():
            self._end(subscription)
        elif subscription.timer is None and (reading := _news(subscription)):
            if subscription.is_confirmed:
                self._send_confirmed(subscription, reading)
                return
            service = UnconfirmedServiceChoice.unconfirmedCOVNotification
            self._send(
                subscription, reading, apdus.unconfirmed(service, _notice(subscription, reading))
            )
            if subscription.is_gone:
                self._end(subscription)
        self._let_next_go(subscription.peer)

    def _send_confirmed(self, subscription: _Subscription, reading: ObjectState) -> None:
        peer, service = subscription.peer, ConfirmedServiceChoice.confirmedCOVNotification
        if self._is_stopping:  # there is no time to wait for answers
            notice = _notice(subscription, reading)
            self._send(
                subscription, reading, apdus.confirmed(service, next(self._invoke_ids), notice)
            )
            self._end(subscription)
            return
        client = self._clients.get(peer) or self._clients.setdefault(peer, _Client())
        if len(client.awaited) >= MAX_UNACKNOWLEDGED:
            client.waiting[subscription] = None
            return
        invoke_id = next(number for number in self._invoke_ids if number not in client.awaited)
        client.awaited[invoke_id] = subscription
        subscription.awaited = Transaction(peer, subscription.station.mac, invoke_id)
        loop = asyncio.get_running_loop()
        subscription.timer = loop.call_later(limits.APDU_TIMEOUT_S, self._fail, subscription)
        self._send(
            subscription,
            reading,
            apdus.confirmed(service, invoke_id, _notice(subscription, reading)),
        )

    def _send(self, subscription: _Subscription, reading: ObjectState, apdu: bytes) -> None:
        subscription.told, subscription.is_due = reading, False
        self._counters["bacnet_notifications"] += 1
        mac, peer = subscription.station.mac, subscription.peer
        self._network.send(apdu, mac, peer, expects_reply=subscription.is_confirmed)

    def _fail(self, subscription: _Subscription, at_once: bool = True) -> None:
        self._stop_waiting(subscription)
        subscription.failures += 1
        subscription.is_due = True
        slow_retries = 0 if subscription.is_gone else GIVE_UP_AFTER_S / SLOW_RETRY_S
        if subscription.failures > limits.RETRIES + slow_retries:
            self._end(subscription)
            return
        delay = 0 if at_once else limits.APDU_TIMEOUT_S
        delay = delay if subscription.failures <= limits.RETRIES else SLOW_RETRY_S
        subscription.timer = asyncio.get_running_loop().call_later(delay, self._retry, subscription)

    def _retry(self, subscription: _Subscription) -> None:
        subscription.timer = None
        self._queue(subscription)

    def _stop_waiting(self, subscription: _Subscription) -> None:
        if subscription.timer:
            subscription.timer.cancel()
        awaited, subscription.timer, subscription.awaited = subscription.awaited, None, None
        if client := self._clients.get(subscription.peer):
            client.waiting.pop(subscription, None)
            if awaited:
                del client.awaited[awaited.invoke_id]
            self._let_next_go(subscription.peer)

    def _let_next_go(self, peer: Peer) -> None:
        client = self._clients.get(peer)
        if client is None:
            return
        if client.waiting and len(client.awaited) < MAX_UNACKNOWLEDGED:
            subscription = next(iter(client.waiting))
            del client.waiting[subscription]
            self._queue(subscription)
        elif not (client.waiting or client.awaited):
            del self._clients[peer]


def _news(subscription: _Subscription) -> ObjectState | None:
    """The reading, if the client is to be told it."""
    state = subscription.station.state
    if subscription.is_gone or state is None:
        return gone(subscription.object, subscription.told)
    state.refresh()
    reading = reading_of(subscription.object, state)
    return reading if subscription.is_due or reading != subscription.told else None


def _notice(subscription: _Subscription, reading: ObjectState) -> bytes:
    values = _PRESENT_VALUE + tags.within(2, reading.value)
    values += _STATUS_FLAGS + tags.within(2, reading.status_flags)
    return (
        tags.unsigned(subscription.process, 0)
        + tags.identifier(subscription.station.identifier, 1)
        + tags.identifier(subscription.object.identifier, 2)
        + tags.unsigned(subscription.seconds_left, 3)
        + tags.within(4, values)
    )


def _described(subscription: _Subscription) -> bytes:
    peer = subscription.peer
    address = tags.unsigned(peer.network) + tags.octets(peer.mac or packed(peer.endpoint))
    recipient = tags.within(0, tags.within(1, address)) + tags.unsigned(subscription.process, 1)
    watched = tags.identifier(subscription.object.identifier, 0)
    return (
        tags.within(0, recipient)
        + tags.within(1, watched + tags.unsigned(Property.presentValue, 1))
        + tags.unsigned(subscription.is_confirmed, 2)
        + tags.unsigned(subscription.seconds_left, 3)
    )
