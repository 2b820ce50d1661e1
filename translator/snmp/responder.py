"""From a datagram to its answer, by the fast path or through pysnmp."""

import logging
from collections.abc import Callable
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
    MAX_DECODED_BYTES,
    RESPONSE,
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
from translator.snmp.pdus import MAX_FRAMING_BYTES, encode_pdu
from translator.snmp.retransmissions import RecentSets, SetKey
from translator.snmp.statistics import (
    BAD_COMMUNITY_NAMES,
    BAD_COMMUNITY_USES,
    BAD_VERSIONS,
    IN_PACKETS,
    PARSE_ERRORS,
    UNKNOWN_ENGINE_IDS,
    Statistics,
)
from translator.snmp.v3 import fast as fast_v3
from translator.snmp.v3.local_engine import LocalEngine
from translator.snmp.writes import SetResult, Setter

log = logging.getLogger("translator.snmp")


class Responder:
    """Answers requests. It outlasts reloads, which replace its `access` and `usm`."""

    def __init__(
        self,
        gateway: Gateway,
        access: Access,
        statistics: Statistics,
        authentication_failed: Callable[[], None],
    ) -> None:
        self.access = access
        self.usm: UsmEngine | None = None
        self._counters, self._statistics = gateway.counters, statistics
        self._authentication_failed = authentication_failed
        self._backlog = Backlog()
        self._setter = Setter(gateway)
        self._sets = RecentSets()
        self._complaints = Throttle()

    def receive(self, port: UdpPort, data: bytes, sender: Sender, listener: bytes | None) -> None:
        """Answer a datagram. `listener` is the device whose own address it was sent to."""
        self._statistics[IN_PACKETS] += 1
        plain = fast.decode(data)
        if plain is None:
            if not (self.usm and self._answer_v3(self.usm.local, port, data, sender, listener)):
                self.hand_over(port, data, sender, listener)
            return
        version, name, greeting, (kind, names, non_repeaters, repetitions, request_id) = plain
        try:
            grant, served = self.access.by_community(name, sender.address[0], listener)
        except Denied as denial:
            self._deny(sender, denial, version)
            return
        self._counters["snmp_requests"] += 1
        if view := served.current(grant.offline, grant.ups_status_only):
            room = grant.max_message_size - MAX_FRAMING_BYTES - len(name)
            answer = reads.read(view, version, kind, names, non_repeaters, repetitions, room)
            port.reply(fast.encode(greeting, request_id, answer), sender)

    def hand_over(self, port: UdpPort, data: bytes, sender: Sender, listener: bytes | None) -> None:
        """The full path, through pysnmp, which can answer any request."""
        send, version = partial(port.reply, sender=sender), ber.version_of(data)
        if version is None or len(data) > MAX_DECODED_BYTES:
            self._count_malformed(PARSE_ERRORS)
        elif version not in (V1, V2C, V3):
            self._count_malformed(BAD_VERSIONS)
        elif not self._backlog.add(partial(self._process, data, version, sender, listener, send)):
            self._counters["snmp_dropped"] += 1

    async def close(self) -> None:
        """Drop the requests that wait, and cancel the SETs under way."""
        self._backlog.close()
        await self._sets.close()

    def _answer_v3(
        self, local: LocalEngine, port: UdpPort, data: bytes, sender: Sender, listener: bytes | None
    ) -> bool:
        """Whether the SNMPv3 fast path has dealt with it."""
        decoded = fast_v3.decode(local, data)
        if decoded is None:
            return False
        if isinstance(decoded, fast_v3.Probe):
            self._statistics[UNKNOWN_ENGINE_IDS] += 1
            port.reply(local.report(UNKNOWN_ENGINE_IDS, *decoded, b""), sender)
            return True
        message_id, client_size, keys, scope, context, pdu = decoded
        try:
            grant, served = self.access.by_user(keys.name, context, listener)
        except Denied:
            return False
        self._counters["snmp_requests"] += 1
        if view := served.current(grant.offline, grant.ups_status_only):
            kind, names, non_repeaters, repetitions, request_id = pdu
            room = local.room(keys, scope, min(client_size, grant.max_message_size))
            answer = reads.read(view, V3, kind, names, non_repeaters, repetitions, room)
            body = scope + encode_pdu(RESPONSE, request_id, answer)
            port.reply(local.secured(message_id, keys.level, keys, body), sender)
        return True

    def _process(
        self, data: bytes, version: int, sender: Sender, listener: bytes | None, send: Send
    ) -> None:
        try:
            request = self._decode(data, version, send)
        except Malformed as fault:
            self._count_malformed(fault.counter)
            return
        except NotAuthentic as failure:
            self._deny(sender, failure, version)
            return
        if request is None:
            return
        try:
            if version == V3:
                grant, served = self.access.by_user(request.principal, request.context, listener)
            else:
                grant, served = self.access.by_community(request.principal, sender.host, listener)
        except Denied as denial:
            self._turn_away(request, sender, denial)
            return
        self._counters["snmp_requests"] += 1
        pdu = request.pdu
        if pdu.kind == SET:
            if version != V3 and not grant.may_write:
                self._statistics[BAD_COMMUNITY_USES] += 1
            self._set(request, sender, grant, served)
        elif view := served.current(grant.offline, grant.ups_status_only):
            asked = (pdu.kind, _names(request), pdu.non_repeaters, pdu.repetitions)
            request.respond(reads.read(view, version, *asked, request.room(grant.max_message_size)))

    def _decode(self, data: bytes, version: int, send: Send) -> Request | None:
        if version != V3:
            return community.receive(data, version, send)
        if self.usm is None:
            raise NotAuthentic("it is SNMPv3, and the site has no users")
        return self.usm.receive(data, send)

    def _count_malformed(self, counter: bytes) -> None:
        self._counters["snmp_malformed"] += 1
        self._statistics[counter] += 1

    def _deny(self, sender: Sender, why: Exception, version: int) -> None:
        self._counters["snmp_auth_failures"] += 1
        is_authentic = isinstance(why, OutsideView | NoSuchDevice)
        if version != V3:
            self._statistics[BAD_COMMUNITY_USES if is_authentic else BAD_COMMUNITY_NAMES] += 1
        if not is_authentic:
            self._authentication_failed()
        # Not by address, as a sender can make up any number of those.
        if line := self._complaints.admit(str(why), f"SNMP from {sender.host} refused: {why}"):
            log.warning("%s", line)

    def _turn_away(self, request: Request, sender: Sender, denial: Denied) -> None:
        self._deny(sender, denial, request.version)
        pdu = request.pdu
        if pdu.kind == SET and isinstance(denial, OutsideView | NoSuchDevice):
            self._setter.refuse(None, _who(request, sender), pdu.variables, Reason.NO_ACCESS)
        if isinstance(denial, NoSuchDevice):
            request.no_such_context()
        elif request.version == V3:
            request.respond((Status.AUTHORIZATION_ERROR, 0, pdu.echo()))

    def _set(self, request: Request, sender: Sender, grant: Grant, served: Served) -> None:
        pdu, echo, who = request.pdu, request.pdu.echo(), _who(request, sender)
        # A silent device's refusal is remembered too, or a retry would act once it is back.
        is_silent = served.current(grant.offline) is None

        def respond(result: SetResult) -> None:
            status, index = result
            status = V1_STATUS.get(status, status) if request.version == V1 else status
            is_empty = status is Status.TOO_BIG and request.version != V1
            if not is_silent:
                request.respond((status, index, b"" if is_empty else echo))

        client = (sender.host, request.principal, request.context, served.name)
        key = SetKey.of(client, sender.address[1], pdu.request_id, echo)
        if self._sets.answer_again(
            key, respond, partial(self._setter.is_undone, served, pdu.variables)
        ):
            self._counters["snmp_retransmissions"] += 1
            return
        self._counters["snmp_writes"] += 1
        if len(echo) > request.room(grant.max_message_size):
            self._setter.refuse(served, who, pdu.variables, Reason.WRONG_LENGTH)
            respond((Status.TOO_BIG, 0))
        elif not grant.may_write:
            respond(self._setter.refuse(served, who, pdu.variables, Reason.NO_ACCESS))
        elif self._sets.is_full:
            respond(self._setter.refuse(served, who, pdu.variables, Reason.BUSY))
        else:
            self._sets.start(key, partial(self._setter.write, served, who, pdu.variables), respond)


def _names(request: Request) -> list[bytes]:
    return [ber.name_of(variable.oid) for variable in request.pdu.variables]


def _who(request: Request, sender: Sender) -> str:
    if request.version == V3:
        return f"SNMP user {request.principal.decode()} at {sender.host}"
    return f"SNMP client {sender.host}"
