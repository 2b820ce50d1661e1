"""The gateway and its devices as BACnet devices: hands each request to its service.

bacpypes3 decodes and encodes, and knows the standard's numbers. Its objects and its transactions
are not used: they would hold a copy of every value, and carry out a retried write again.
"""

import asyncio
import logging
from collections.abc import Callable, Collection

from bacpypes3.apdu import ConfirmedServiceChoice as Confirmed
from bacpypes3.apdu import UnconfirmedServiceChoice as Unconfirmed

from translator.bacnet import apdus, reads
from translator.bacnet.apdus import Apdu
from translator.bacnet.discovery import Discovery
from translator.bacnet.link import Link
from translator.bacnet.network import ALL_NETWORKS, Message, Network
from translator.bacnet.properties import ObjectTable, Station
from translator.bacnet.retries import Earlier, Retries
from translator.bacnet.segments import Segmenter, Transaction
from translator.bacnet.subscriptions import Subscriptions
from translator.bacnet.tags import Failed, Parameters, Rejected
from translator.bacnet.writes import ERRORS, Request, Writes
from translator.config.bacnet_settings import BacnetSettings
from translator.config.model import Site
from translator.core.clock import now
from translator.core.gate import Reason
from translator.core.gateway import Gateway
from translator.core.journal import Throttle
from translator.core.schema import Endpoint, is_within
from translator.core.stall import StallDetector
from translator.core.store import DeviceState
from translator.core.writes.queue import MAX_WAIT_S

COUNTERS = ("requests", "errors", "writes", "retries", "notifications", "malformed", "refused")
MAX_KNOWN_HOSTS = 1024
LAST_WORDS_S = 2.0
"""How long a stop waits for writes under way, and then for the last notifications."""
SOCKET_BACKLOG_S = 0.25
"""For so long after a reload, a write may have been waiting in the socket since before it."""

log = logging.getLogger("translator.bacnet")

_BUSY = Failed(*ERRORS[Reason.BUSY]).encoded
_READS = {
    Confirmed.readProperty: reads.read_property,
    Confirmed.readPropertyMultiple: reads.read_property_multiple,
}


class Application:
    """The BACnet application layer, which answers the requests to all devices.

    It lasts from a site's first `bacnet` section to the stop, whichever link it uses.
    """

    def __init__(self, gateway: Gateway) -> None:
        self._gateway, self._counters = gateway, gateway.counters
        self._network = Network()
        self._settings: BacnetSettings | None = None
        self._stations: dict[int, Station] = {}
        self._by_mac: dict[bytes, Station] = {}
        self._moved_at: dict[int, float] = {}
        """When an instance came to mean other equipment, or other objects."""
        self._admitted: dict[str, bool] = {}
        self._discovery = Discovery(self._network, lambda instance: self._stations.get(instance))
        self._segmenter = Segmenter(self._network)
        self._subscriptions = Subscriptions(gateway, self._network)
        self._writes, self._retries = Writes(gateway.gate), Retries()
        self._under_way: set[asyncio.Task[None]] = set()
        self._stalls, self._complaints = StallDetector(), Throttle()
        gateway.counters.update({f"bacnet_{name}": 0 for name in COUNTERS})
        gateway.store.on_change.append(self._changed)
        gateway.store.on_status.append(self._changed)
        gateway.store.on_alarm.append(lambda state, news: self._changed(state, [news.field]))

    @property
    def is_serving(self) -> bool:
        """From `configure` until `withdraw`."""
        return self._settings is not None

    def configure(self, site: Site, link: Link) -> None:
        """Serve this site, which has a `bacnet` section, on this link."""
        settings, before = site.bacnet, self._stations
        assert settings is not None
        if self._settings and settings == self._settings:
            settings = self._settings  # so that the stations stay
        is_new = link is not self._network.link or settings.network != self._network.number
        self._settings, self._network.link, self._network.number = settings, link, settings.network
        self._serve(self._stations_of(site, settings))
        lately = now() - SOCKET_BACKLOG_S
        self._moved_at = {instance: at for instance, at in self._moved_at.items() if at > lately}
        self._moved_at |= {
            instance: now()
            for instance, station in self._stations.items()
            if (old := before.get(instance, station)) is not station
            and _meaning(station) != _meaning(old)
        }
        self._stalls.start()
        link.receiver, link.admits, link.on_registered = (
            self._received,
            self._admits,
            self._announce,
        )
        link.register(settings.bbmd, round(settings.bbmd_ttl))
        if is_new:
            self._announce()
        else:
            added = self._stations.keys() - before.keys()
            self._discovery.announce(map(self._stations.__getitem__, added), None)

    def withdraw(self) -> None:
        """Serve nothing more, and start telling the subscribers so."""
        self._settings = None
        self._serve({})
        self._segmenter.close()
        self._stalls.stop()

    async def finish(self) -> None:
        """After `withdraw`: let the last answers and notifications go out."""
        if self._under_way:
            await asyncio.wait(self._under_way, timeout=LAST_WORDS_S)
        for task in self._under_way:
            task.cancel()
        await asyncio.gather(*self._under_way, return_exceptions=True)
        await self._network.drain(LAST_WORDS_S)

    def _stations_of(self, site: Site, settings: BacnetSettings) -> dict[int, Station]:
        first, store = settings.instance, self._gateway.store
        tables = {at.device.mapping: at.table for at in self._stations.values() if at.device}
        stations = [Station(first, settings.device_name, settings, ObjectTable(None))]
        for name, device in site.devices.items():
            kept = self._stations.get(first + device.id)
            state = store.devices[name]
            if kept and kept.device is device and kept.state is state and kept.settings is settings:
                stations.append(kept)
                continue
            if device.mapping not in tables:
                tables[device.mapping] = ObjectTable(device.mapping)
            table = tables[device.mapping]
            stations.append(Station(first + device.id, name, settings, table, device, state))
        return {station.instance: station for station in stations}

    def _serve(self, stations: dict[int, Station]) -> None:
        self._stations, self._admitted = stations, {}
        self._by_mac = {station.mac: station for station in stations.values()}
        self._subscriptions.follow(stations, self._admits)

    def _announce(self) -> None:
        self._network.announce_route()
        self._discovery.announce(self._stations.values(), None)

    def _changed(self, state: DeviceState, fields: Collection[str] | None = None) -> None:
        self._subscriptions.changed(state.name, fields)

    def _admits(self, host: str) -> bool:
        settings = self._settings
        if settings is None or settings.read_from is None:
            return settings is not None
        if host not in self._admitted:
            if len(self._admitted) >= MAX_KNOWN_HOSTS:
                self._admitted.clear()
            writers = (network for entry in settings.write_from for network in entry.address)
            self._admitted[host] = is_within(host, (*settings.read_from, *writers))
        if not self._admitted[host]:
            self._complain("bacnet_refused", f"{host} is not in read_from")
        return self._admitted[host]

    def _complain(self, counter: str, text: str) -> None:
        self._counters[counter] += 1
        if line := self._complaints.admit(counter, text):
            log.warning("BACnet: %s", line)

    def _report_fault(self) -> None:
        if line := self._complaints.admit("fault", "internal error in a BACnet request"):
            log.exception("%s", line)

    def _received(self, data: bytes, sender: Endpoint, is_direct: bool) -> None:
        try:
            message = self._network.unwrap(data, sender, is_direct)
            apdu = message and apdus.decode(message.apdu)
        except ValueError:
            self._counters["bacnet_malformed"] += 1
            return
        try:
            if message and apdu is not None and apdu.apduType == apdus.UNCONFIRMED:
                self._take_unconfirmed(message, apdu)
            elif message and is_direct and bool(message.network) == bool(message.mac):
                self._take_direct(message, apdu)
        except Exception:
            self._report_fault()

    def _take_unconfirmed(self, message: Message, apdu: Apdu) -> None:
        services = {
            Unconfirmed.whoIs: self._discovery.who_is,
            Unconfirmed.whoHas: self._discovery.who_has,
        }
        if service := services.get(apdu.apduService):
            self._counters["bacnet_requests"] += 1
            try:
                service(self._addressed(message), message.peer, Parameters(bytes(apdu.pduData)))
            except (Rejected, Failed):
                self._counters["bacnet_malformed"] += 1

    def _addressed(self, message: Message) -> list[Station]:
        everyone = list(self._stations.values())
        # A client that asks our address outright wants to know what is there.
        if message.network == ALL_NETWORKS or (message.is_direct and not message.network):
            return everyone
        if message.network and not message.mac:
            return [station for station in everyone if station.mac]
        return [station for station in everyone if station.mac == message.mac]

    def _take_direct(self, message: Message, apdu: Apdu) -> None:
        transaction = Transaction(message.peer, message.mac, apdu.apduInvokeID)
        kind = apdu.apduType
        if kind == apdus.SEGMENT_ACK:
            self._segmenter.take_ack(transaction, apdu)
        elif kind == apdus.ABORT and not apdu.apduSrv:
            self._segmenter.end(transaction)
        elif kind != apdus.CONFIRMED:
            self._subscriptions.answered(transaction, is_accepted=kind == apdus.SIMPLE_ACK)
        elif station := self._by_mac.get(message.mac):
            self._counters["bacnet_requests"] += 1
            self._reply(transaction, self._answer(station, transaction, apdu, message.apdu))

    def _reply(self, transaction: Transaction, apdu: bytes | None) -> None:
        if apdu:
            self._counters["bacnet_errors"] += apdu[0] >> 4 >= apdus.ERROR
            self._network.send(apdu, transaction.mac, transaction.peer)

    def _answer(
        self, station: Station, transaction: Transaction, apdu: Apdu, whole: bytes
    ) -> bytes | None:
        """None if the answer comes later."""
        self._segmenter.end(transaction)
        if station.state:
            station.state.refresh()
        if earlier := self._retries.earlier(transaction, whole):
            self._counters["bacnet_retries"] += 1
            is_outdated = earlier.reply == apdus.simple_ack(apdu) and not earlier.still_holds()
            return apdus.error(apdu, _BUSY) if is_outdated else earlier.reply
        if apdu.apduSeg:
            return apdus.abort(apdu, "segmentationNotSupported")
        try:
            return self._serve_request(station, transaction, apdu, whole)
        except Rejected as rejection:
            return apdus.reject(apdu, rejection.reason)
        except Failed as failure:
            if failure.args == ("noSpaceToAddListElement",):
                self._complain(
                    "bacnet_refused", "a subscription was refused: raise max_subscriptions"
                )
            return apdus.error(apdu, failure.encoded)
        except reads.TooLong:
            return apdus.abort(
                apdu, "bufferOverflow" if apdu.apduSA else "segmentationNotSupported"
            )

    def _serve_request(
        self, station: Station, transaction: Transaction, apdu: Apdu, whole: bytes
    ) -> bytes | None:
        service, data = apdu.apduService, bytes(apdu.pduData)
        if read := _READS.get(service):
            result = read(station, data, self._subscriptions.listed)
            return self._segmenter.acknowledge(transaction, apdu, result)
        if service == Confirmed.subscribeCOV:
            self._subscriptions.subscribe(station, transaction.peer, Parameters(data))
            return apdus.simple_ack(apdu)
        if service != Confirmed.writeProperty:
            raise Rejected("unrecognizedService")
        self._counters["bacnet_writes"] += 1
        request = self._writes.understand(station, transaction.peer, Parameters(data))
        write = Earlier(whole, request.object.field.action, _check_of(request))
        if not self._retries.begin(transaction, write):
            return apdus.error(apdu, _BUSY)
        task = asyncio.create_task(self._write(transaction, apdu, request, write))
        self._under_way.add(task)
        task.add_done_callback(self._under_way.discard)
        return None

    async def _write(
        self, transaction: Transaction, apdu: Apdu, request: Request, write: Earlier
    ) -> None:
        try:
            await self._writes.carry_out(request, self._hindrance(request.station))
            write.reply = apdus.simple_ack(apdu)
        except Failed as failure:
            write.reply = apdus.error(apdu, failure.encoded)
        except Exception:
            self._report_fault()
            write.reply = apdus.abort(apdu, "other")
        write.answered_at = now()
        # If the client has used the invoke id again, it would take this for the new answer.
        if self._retries.is_current(transaction, write):
            self._reply(transaction, write.reply)

    def _hindrance(self, station: Station) -> str | None:
        """Why a write that has just been read must not be sent."""
        if self._stalls.possible_age() > MAX_WAIT_S:
            return "the gateway stood still, so it may be old"
        moved_at = self._moved_at.get(station.instance)
        is_replaced = self._stations.get(station.instance) is not station
        if is_replaced or (moved_at is not None and now() < moved_at + SOCKET_BACKLOG_S):
            return "the site was reloaded while it waited"
        return None


def _meaning(station: Station) -> object:
    return station.device and (station.device.place, station.table.revision)


def _check_of(request: Request) -> Callable[[], bool]:
    """Gives whether the device still has the state that was written."""
    field, value, state = request.object.field, request.value, request.station.state

    def still_holds() -> bool:
        if state is None or value is None or field.action or not field.readable:
            return True
        current = state.get(field.name)
        if isinstance(current, str | None) or isinstance(value, str) or field.labels:
            return current == value
        return abs(current - value) < 1  # the device may have rounded it

    return still_holds
