"""Encodes notifications for one receiver, and reads what it answers to an inform."""

import secrets
from collections import deque
from enum import Enum, auto

from translator.codecs.snmp import message
from translator.codecs.snmp.keys import AUTH, PRIV, REPORTABLE, SALT_BYTES, Keys
from translator.config.snmp_settings import Receiver, User
from translator.core.clock import now
from translator.snmp import ber, pdus, statistics
from translator.snmp.engine import replies
from translator.snmp.engine_id import EngineIdentity
from translator.snmp.messages import REPORT, RESPONSE, V1, V2C, Malformed, Notice, Pdu

MAX_MESSAGE_IDS = 16
"""How many of the latest messages a late reply may still answer."""


class Reply(Enum):
    """What a datagram from the receiver means for the inform that is under way."""

    UNRELATED = auto()
    ACKNOWLEDGED = auto()
    SEND_AGAIN = auto()
    """The receiver told its engine id or its time."""
    REJECTED = auto()
    """It read the inform and answered with an error, as it would again."""


class NotAccepted(Exception):
    """The receiver reports that it does not know the user or the keys. The text says which."""


def _meaning(pdu: Pdu, request_id: int) -> Reply:
    if pdu.kind != RESPONSE or pdu.request_id != request_id:
        return Reply.UNRELATED
    return Reply.REJECTED if pdu.error_status else Reply.ACKNOWLEDGED


class CommunityOriginator:
    """v1 and v2c notifications."""

    def __init__(self, receiver: Receiver) -> None:
        assert receiver.community
        self._receiver, self._community = receiver, receiver.community.get_secret_value()

    def forget_receiver(self) -> None:
        """Nothing is learnt from a v2c receiver."""

    def encode(self, notice: Notice, request_id: int, source: str) -> bytes:
        """The message. `source` is the address that it leaves from."""
        receiver, community = self._receiver, self._community
        if receiver.device_context and notice.device:
            community += f"@{notice.device}"
        if receiver.version == "v1":
            pdu = pdus.v1_trap(notice, "0.0.0.0" if ":" in source else source)
            return pdus.community_message(V1, community.encode(), pdu)
        pdu = pdus.notification(notice, request_id, inform=receiver.inform)
        return pdus.community_message(V2C, community.encode(), pdu)

    def read(self, data: bytes, request_id: int) -> Reply:
        """What the datagram means."""
        try:
            return _meaning(replies.community_pdu(data), request_id)
        except Malformed:
            return Reply.UNRELATED


class UserOriginator:
    """SNMPv3 notifications. The gateway is authoritative for a trap, the receiver for an inform."""

    def __init__(self, receiver: Receiver, user: User, own: EngineIdentity) -> None:
        self._receiver, self._user, self._own = receiver, user, own
        self._keys, self._keyed_for = Keys(user, own.id), own.id
        self._peer: EngineIdentity | None = None
        self._message_ids: deque[int] = deque(maxlen=MAX_MESSAGE_IDS)

    def forget_receiver(self) -> None:
        """Discover its id and time again: some ignore an inform that has the wrong ones."""
        self._peer = None

    def encode(self, notice: Notice, request_id: int, source: str) -> bytes:
        """The message, or a discovery probe if an inform's receiver is not yet known."""
        inform = self._receiver.inform
        self._message_ids.append(secrets.randbelow(2**31))
        message_id, engine = ber.integer(self._message_ids[-1]), self._peer if inform else self._own
        if engine is None:
            return message.probe(self._message_ids[-1], request_id)
        context = "" if self._receiver.device_context is False else notice.device or ""
        body = message.scope(self._own.id, context.encode())
        body += pdus.notification(notice, request_id, inform=inform)
        keys, authority = self._keys_for(engine.id), engine.authority
        flags = keys.level | REPORTABLE if inform else keys.level
        return message.secured(message_id, flags, authority, keys, self._own.salts, body)

    def read(self, data: bytes, request_id: int) -> Reply:
        """What the datagram means. Raises NotAccepted."""
        try:
            reply = replies.v3_reply(data)
            if reply.message_id not in self._message_ids:
                return Reply.UNRELATED
            is_authentic = self._is_authentic(reply, data)
            pdu = self._decrypted(reply) if is_authentic else reply.pdu
        except Malformed:
            return Reply.UNRELATED
        if isinstance(pdu, bytes):
            return Reply.UNRELATED
        if pdu.kind == REPORT and pdu.variables:
            return self._read_report(reply, ber.name_of(pdu.variables[0].oid), is_authentic)
        is_secure = is_authentic and reply.flags & (AUTH | PRIV) == self._keys.level
        return _meaning(pdu, request_id) if is_secure else Reply.UNRELATED

    def _read_report(self, reply: replies.V3Reply, counter: bytes, is_authentic: bool) -> Reply:
        # Some receivers answer a probe with another counter than RFC 3414 names.
        is_discovery = self._peer is None or counter == statistics.UNKNOWN_ENGINE_IDS
        is_time = is_authentic and counter == statistics.NOT_IN_TIME_WINDOWS
        if (is_discovery or is_time) and reply.engine_id:
            self._peer = EngineIdentity(reply.engine_id, reply.boots, now() - reply.time)
            return Reply.SEND_AGAIN
        if counter in statistics.AUTHENTICATION_FAILURES:
            raise NotAccepted(statistics.AUTHENTICATION_FAILURES[counter])
        return Reply.UNRELATED

    def _is_authentic(self, reply: replies.V3Reply, data: bytes) -> bool:
        sender = (reply.engine_id, reply.user)
        if not (reply.flags & AUTH and reply.digest) or sender != (
            self._keyed_for,
            self._keys.name,
        ):
            return False
        return self._keys.is_authentic(*data.partition(reply.digest))

    def _decrypted(self, reply: replies.V3Reply) -> Pdu:
        cipher = self._keys.cipher
        if not isinstance(reply.pdu, bytes):
            return reply.pdu
        if cipher is None or len(reply.salt) != SALT_BYTES:
            raise Malformed
        clock = message.authority(reply.engine_id, reply.boots, reply.time).clock
        return replies.scoped_pdu(cipher.decrypt(clock, reply.salt, reply.pdu))

    def _keys_for(self, engine_id: bytes) -> Keys:
        if engine_id != self._keyed_for:
            self._keys, self._keyed_for = Keys(self._user, engine_id), engine_id
        return self._keys


Originator = CommunityOriginator | UserOriginator
