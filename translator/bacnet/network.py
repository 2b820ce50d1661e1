"""The network layer: the gateway is the router to a virtual network, which its devices are on."""

import asyncio
from collections import OrderedDict
from collections.abc import Callable, Hashable
from typing import NamedTuple

from bacpypes3.npdu import NPDU
from bacpypes3.pdu import PDU, GlobalBroadcast, RemoteStation

from translator.bacnet.link import Link
from translator.core.schema import Endpoint

ALL_NETWORKS = 0xFFFF
MAX_QUEUED_MESSAGES = 20_000
MESSAGES_PER_TICK = 32
TICK_S = 0.01

_HOPS = 255
_NO_ROUTE = 1


class Peer(NamedTuple):
    """A client."""

    endpoint: Endpoint
    """Its own, or that of its router."""
    network: int = 0
    """0 unless it is behind a router."""
    mac: bytes = b""


class Message(NamedTuple):
    """An APDU for the gateway, or for its virtual network."""

    peer: Peer
    apdu: bytes
    is_direct: bool
    """It came straight from its sender to our address."""
    network: int
    """0 for the IP network, the virtual network's number, or ALL_NETWORKS."""
    mac: bytes
    """Empty for a broadcast."""


class Network:
    """Takes APDUs out of NPDUs, and puts them in."""

    def __init__(self) -> None:
        self.link: Link | None = None
        self.number = 0
        self._queued: OrderedDict[Hashable, Callable[[], None]] = OrderedDict()
        self._owed: OrderedDict[Hashable, Callable[[], None]] = OrderedDict()
        self._timer: asyncio.Handle | None = None

    def unwrap(self, data: bytes, sender: Endpoint, is_direct: bool) -> Message | None:
        """None if it holds no APDU for us. Raises ValueError for what is no NPDU."""
        try:
            npdu = NPDU.decode(PDU(data))
        except Exception as error:
            raise ValueError("no NPDU") from error
        source, to, body = npdu.npduSADR, npdu.npduDADR, bytes(npdu.pduData)
        peer = Peer(sender, source.addrNet, bytes(source.addrAddr)) if source else Peer(sender)
        network = 0 if to is None else ALL_NETWORKS if to.is_globalbroadcast else to.addrNet
        if peer.network == self.number:
            return None  # our own, come back
        if network not in (0, self.number, ALL_NETWORKS):
            if is_direct and npdu.npduNetMessage is None:
                refusal = bytes([_NO_ROUTE]) + network.to_bytes(2)
                self._tell(NPDU.rejectMessageToNetwork, refusal, peer)
            return None
        if npdu.npduNetMessage is None:
            return Message(peer, body, is_direct, network, bytes((to and to.addrAddr) or b""))
        if npdu.npduNetMessage == NPDU.whoIsRouterToNetwork and body in (b"", self._packed):
            if is_direct:
                self._tell(NPDU.iAmRouterToNetwork, self._packed, Peer(sender))
            else:
                self.announce_route()
        return None

    def announce_route(self) -> None:
        """Broadcast that the virtual network is reached through us."""
        self.queue("route", lambda: self._tell(NPDU.iAmRouterToNetwork, self._packed, None))

    def send(
        self, apdu: bytes, mac: bytes, to: Peer | None, *, expects_reply: bool = False
    ) -> None:
        """From the device with this address, or the gateway. None is everyone."""
        npdu = NPDU(apdu)
        npdu.pduExpectingReply = expects_reply
        if mac:
            npdu.npduSADR = RemoteStation(self.number, mac)
        if to is None:
            npdu.npduDADR, npdu.npduHopCount = GlobalBroadcast(), _HOPS
        self._transmit(npdu, to)

    def queue(self, key: Hashable, send: Callable[[], None], *, is_owed: bool = False) -> None:
        """Call `send` in its turn, unless that key waits already.

        Hundreds of datagrams at once would overrun a controller, and hold up the other servers.
        What `is_owed` goes before the rest and is never dropped, so its caller must limit it.
        """
        if is_owed:
            self._owed.setdefault(key, send)
        elif len(self._queued) < MAX_QUEUED_MESSAGES:
            self._queued.setdefault(key, send)
        self._timer = self._timer or asyncio.get_running_loop().call_soon(self._send_some)

    async def drain(self, within: float) -> None:
        """Drop what is not owed, and wait at most so many seconds for the rest to go."""
        self._queued.clear()
        for _ in range(round(within / TICK_S)):
            if self._owed:
                await asyncio.sleep(TICK_S)
        self._owed.clear()

    @property
    def _packed(self) -> bytes:
        return self.number.to_bytes(2)

    def _send_some(self) -> None:
        self._timer = None
        if self._owed or self._queued:
            self._timer = asyncio.get_running_loop().call_later(TICK_S, self._send_some)
        for _ in range(MESSAGES_PER_TICK):
            if waiting := self._owed or self._queued:
                waiting.popitem(last=False)[1]()

    def _tell(self, kind: int, data: bytes, to: Peer | None) -> None:
        npdu = NPDU(data)
        npdu.npduNetMessage = kind
        self._transmit(npdu, to)

    def _transmit(self, npdu: NPDU, to: Peer | None) -> None:
        if to and to.mac:
            npdu.npduDADR, npdu.npduHopCount = RemoteStation(to.network, to.mac), _HOPS
        data = bytes(npdu.encode().pduData)
        if self.link and to:
            self.link.send(data, to.endpoint)
        elif self.link:
            self.link.broadcast(data)
