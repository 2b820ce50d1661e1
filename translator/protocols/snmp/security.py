"""Puts a PDU into a message and takes one out: with a community, or as an SNMPv3 user."""

import secrets

from translator.codecs.snmp import ber
from translator.codecs.snmp.keys import AUTH, PRIV, REPORTABLE, Keys, salts
from translator.codecs.snmp.pdu import GET, REPORT, V1, V2C
from translator.core.clock import now
from translator.protocols.snmp.codec import (
    CommunityMessage,
    Pdu,
    UsmHeader,
    UsmMessage,
    decode_community,
    decode_usm,
)
from translator.protocols.snmp.options import Credentials

_USM_STATS = (1, 3, 6, 1, 6, 3, 15, 1, 1)
UNSUPPORTED_LEVEL, NOT_IN_TIME, UNKNOWN_USER, UNKNOWN_ENGINE, WRONG_DIGEST, NOT_DECRYPTED = (
    ber.name_of((*_USM_STATS, number, 0)) for number in range(1, 7)
)
UNKNOWN_CONTEXT = ber.name_of((1, 3, 6, 1, 6, 3, 12, 1, 5, 0))
COMPLAINTS = {
    UNSUPPORTED_LEVEL: "the device wants another level for this user: check `auth` and `priv`",
    UNKNOWN_USER: "the device does not know the user: check `user`",
    WRONG_DIGEST: "the device rejects the user's key: check `auth` and `auth_key`",
    NOT_DECRYPTED: "the device cannot decrypt the request: check `priv` and `priv_key`",
    UNKNOWN_CONTEXT: "the device does not know the context: check `context`",
}
"""By the counter that a report names."""


class Community:
    """v1 or v2c."""

    keys_to_check = "`community` and `version`"

    def __init__(self, credentials: Credentials) -> None:
        self.version = V1 if credentials.version == "v1" else V2C
        self._community = credentials.community_bytes

    def wrap(self, pdu: Pdu) -> bytes:
        return CommunityMessage(self.version, self._community, pdu).encode()

    def unwrap(self, data: bytes, awaited: int | None) -> Pdu:
        """Raises ValueError."""
        return decode_community(data).pdu

    def forget_engine(self) -> None:
        """There is none."""


class User:
    """SNMPv3. Until a report has told the device's engine id, each request only asks for that."""

    keys_to_check = "`user`, `priv`, `priv_key` and `context`"
    version = V2C
    """Whose PDUs it carries."""

    def __init__(self, credentials: Credentials) -> None:
        self._name, self._user = (credentials.user or "").encode(), credentials.keyed_user
        self._context = credentials.context.encode()
        self._engine_id, self._boots, self._started_at = b"", 0, 0.0
        self._keys: Keys | None = None
        self._keyed_for = b""
        self._salts = salts(secrets.randbits(20))

    def wrap(self, pdu: Pdu) -> bytes:
        if not self._engine_id:
            # Some engines answer only a GET (RFC 3414, section 4).
            probe = Pdu(GET, (), pdu.number)
            return UsmHeader(pdu.number, REPORTABLE).encode(b"", probe, None, self._salts)
        time = int(now() - self._started_at) % 2**31
        flags = REPORTABLE | (self._keys.level if self._keys else 0)
        header = UsmHeader(pdu.number, flags, self._engine_id, self._boots, time, self._name)
        return header.encode(self._context, pdu, self._keys, self._salts)

    def unwrap(self, data: bytes, awaited: int | None) -> Pdu:
        """Only the reply to the awaited request teaches anything. Raises ValueError."""
        reply, keys = decode_usm(data), self._keys
        is_authentic = bool(keys and reply.flags & AUTH and reply.is_authentic(keys, data))
        pdu = reply.scoped(keys if is_authentic else None)[1]
        if pdu.kind == REPORT:
            counter = pdu.varbinds[0].name if pdu.varbinds else b""
            teaches = not self._engine_id or counter in (UNKNOWN_ENGINE, NOT_IN_TIME)
            # Some devices take another engine id at a restart, and complain only of the user.
            if reply.number == awaited and (teaches or reply.engine_id != self._engine_id):
                self._learn(reply)
                pdu = pdu._replace(varbinds=())
            # A report of a message that could not be read has no request id.
            return pdu._replace(number=reply.number)
        level = reply.flags & (AUTH | PRIV)
        if self._user and not (keys and is_authentic and level == keys.level):
            raise ValueError("it is not authentic")
        if not self._engine_id or pdu.number != reply.number:
            raise ValueError("it answers another request")
        if reply.number == awaited:
            self._boots, self._started_at = reply.boots, now() - reply.time
        return pdu

    def forget_engine(self) -> None:
        """Ask for its id and time again: some devices ignore a request that has the wrong ones."""
        self._engine_id = b""

    def _learn(self, report: UsmMessage) -> None:
        self._engine_id = report.engine_id[:32]
        self._boots, self._started_at = report.boots, now() - report.time
        if self._user and self._keyed_for != self._engine_id:
            self._keys, self._keyed_for = Keys(self._user, self._engine_id), self._engine_id
