"""From a datagram to its answer, by the fast path or through pysnmp."""

import hashlib
import logging
from functools import partial

from translator.core.gate import Reason
from translator.core.gateway import Gateway
from translator.core.journal import Throttle
from translator.links.udp import Sender, UdpPort
from translator.snmp import ber, fast, reads
from translator.snmp.access import Access, Denied, Grant, NoSuchDevice, OutsideView, Served
from translator.snmp.backlog import Backlog
from translator.snmp.engine import community
from translator.snmp.engine.usm import UsmEngine
from translator.snmp.messages import (
    ENVELOPE,
    LARGEST_DATAGRAM,
    LARGEST_DECODED,
    SET,
    V1,
    V1_STATUS,
    V2C,
    V3,
    Malformed,
    NotAuthentic,
    Request,
    Send,
    Status,
)
from translator.snmp.retransmissions import RecentSets
from translator.snmp.writes import Outcome, Writer

log = logging.getLogger("translator.snmp")


class Responder:
    def __init__(self, gateway: Gateway, access: Access) -> None:
        self.access = access
        self.usm: UsmEngine | None = None
        self._counters = gateway.counters
        self._backlog = Backlog()
        self._writer = Writer(gateway)
        self._sets = RecentSets()
        self._complaints = Throttle()

    def receive(self, port: UdpPort, data: bytes, sender: Sender, listener: bytes | None) -> None:
        plain = fast.decode(data)
        if plain is None:
            self.hand_over(port, data, sender, listener)
            return
        version, name, kind, names, non_repeaters, repetitions, greeting, request_id = plain
        try:
            _, served = self.access.by_community(name, sender.address[0], listener)
        except Denied as denial:
            self._deny(sender, denial)
            return
        self._counters["snmp_requests"] += 1
        if view := served.current():
            room = LARGEST_DATAGRAM - ENVELOPE - len(name)
            answer = reads.read(view, version, kind, names, non_repeaters, repetitions, room)
            port.reply(fast.encode(greeting, request_id, answer), sender)

    def hand_over(self, port: UdpPort, data: bytes, sender: Sender, listener: bytes | None) -> None:
        """The path through pysnmp, which can answer any request."""
        send = partial(port.reply, sender=sender)
        if len(data) > LARGEST_DECODED or ber.version_of(data) not in (V1, V2C, V3):
            self._counters["snmp_malformed"] += 1
        elif not self._backlog.add(partial(self._process, data, sender, listener, send)):
            self._counters["snmp_dropped"] += 1

    async def close(self) -> None:
        self._backlog.close()
        await self._sets.close()

    def _process(self, data: bytes, sender: Sender, listener: bytes | None, send: Send) -> None:
        try:
            request = self._decode(data, send)
        except Malformed:
            self._counters["snmp_malformed"] += 1
            return
        except NotAuthentic as failure:
            self._deny(sender, failure)
            return
        if request is None:
            return
        try:
            if request.version == V3:
                grant, served = self.access.by_user(request.principal, request.context, listener)
            else:
                grant, served = self.access.by_community(request.principal, sender.host, listener)
        except Denied as denial:
            self._turn_away(request, sender, denial)
            return
        self._counters["snmp_requests"] += 1
        if request.pdu.kind == SET:
            self._set(request, sender, grant, served)
        elif view := served.current():
            pdu = request.pdu
            asked = (pdu.kind, _names(request), pdu.non_repeaters, pdu.repetitions)
            request.respond(reads.read(view, request.version, *asked, request.room))

    def _decode(self, data: bytes, send: Send) -> Request | None:
        version = ber.version_of(data)
        if version is not None and version != V3:
            return community.receive(data, version, send)
        if self.usm is None:
            raise NotAuthentic("it is SNMPv3, and the site has no users")
        return self.usm.receive(data, send)

    def _deny(self, sender: Sender, why: Exception) -> None:
        self._counters["snmp_auth_failures"] += 1
        # Not by address, as a sender can make up any number of those.
        if line := self._complaints.admit(str(why), f"SNMP from {sender.host} refused: {why}"):
            log.warning("%s", line)

    def _turn_away(self, request: Request, sender: Sender, denial: Denied) -> None:
        self._deny(sender, denial)
        pdu = request.pdu
        if pdu.kind == SET and isinstance(denial, OutsideView | NoSuchDevice):
            self._writer.refuse(None, _who(request, sender), pdu.variables, Reason.NO_ACCESS)
        if isinstance(denial, NoSuchDevice):
            request.no_such_context()
        elif request.version == V3:
            request.respond((Status.AUTHORIZATION_ERROR, 0, pdu.echo()))

    def _set(self, request: Request, sender: Sender, grant: Grant, served: Served) -> None:
        pdu, echo, who = request.pdu, request.pdu.echo(), _who(request, sender)
        # A silent device's refusal is remembered too, or a retry would act once it is back.
        is_silent = served.current() is None

        def respond(outcome: Outcome) -> None:
            status, index = outcome
            status = V1_STATUS.get(status, status) if request.version == V1 else status
            is_empty = status is Status.TOO_BIG and request.version != V1
            if not is_silent:
                request.respond((status, index, b"" if is_empty else echo))

        asked = (sender.address[:2], request.principal, request.context, served.name)
        key = hashlib.sha256(repr((asked, pdu.request_id, echo)).encode()).digest()
        if self._sets.answer_again(key, respond):
            self._counters["snmp_retransmissions"] += 1
            return
        self._counters["snmp_writes"] += 1
        if len(echo) > request.room:
            self._writer.refuse(served, who, pdu.variables, Reason.WRONG_LENGTH)
            respond((Status.TOO_BIG, 0))
        elif not grant.may_write:
            respond(self._writer.refuse(served, who, pdu.variables, Reason.NO_ACCESS))
        elif self._sets.is_full:
            respond(self._writer.refuse(served, who, pdu.variables, Reason.BUSY))
        else:
            self._sets.start(key, partial(self._writer.write, served, who, pdu.variables), respond)


def _names(request: Request) -> list[bytes]:
    return [ber.name_of(variable.oid) for variable in request.pdu.variables]


def _who(request: Request, sender: Sender) -> str:
    if request.version == V3:
        return f"SNMP user {request.principal.decode()} at {sender.host}"
    return f"SNMP client {sender.host}"
