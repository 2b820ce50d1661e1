"""The gateway as an authoritative SNMPv3 engine: its users' keys, its responses and its reports."""

from collections.abc import Sequence

from translator.codecs.snmp import message
from translator.codecs.snmp.keys import AUTH, Keys
from translator.config.snmp_settings import User
from translator.core.mapping import SnmpType
from translator.snmp import ber
from translator.snmp.engine_id import EngineIdentity
from translator.snmp.messages import MAX_DECODED_BYTES, REPORT
from translator.snmp.pdus import encode_pdu
from translator.snmp.statistics import Statistics

TIME_WINDOW_SECONDS = 150
_MAX_FRAMING_BYTES = 110
"""What a message adds to its varbinds, apart from the engine id, user, digest and scope."""


class LocalEngine:
    """Answers for both paths. A message id, a request id and a scope are given encoded."""

    def __init__(
        self, identity: EngineIdentity, users: Sequence[User], statistics: Statistics
    ) -> None:
        self.identity, self.users = identity, tuple(users)
        self.keys = {user.name.encode(): Keys(user, identity.id) for user in users}
        self.statistics = statistics
        self._default_scope = message.scope(identity.id, b"")

    def room(self, keys: Keys, scope: bytes, max_size: int) -> int:
        """The bytes of varbinds that fit in an answer of at most `max_size`."""
        names = len(self.identity.id) + len(keys.name) + len(keys.blank_digest) + len(scope)
        return min(max_size, MAX_DECODED_BYTES) - _MAX_FRAMING_BYTES - names

    def secured(self, message_id: bytes, level: int, keys: Keys, body: bytes) -> bytes:
        """A response or report from this engine. `body` is a scope and a PDU."""
        own = self.identity
        return message.secured(message_id, level, own.authority, keys, own.salts, body)

    def report(
        self,
        counter: bytes,
        message_id: bytes,
        request_id: bytes,
        user: bytes,
        level: int = 0,
        scope: bytes = b"",
    ) -> bytes:
        """A report of the counter's present value (RFC 3412, 7.1 step 3)."""
        count = ber.integer(self.statistics[counter] % 2**32, SnmpType.COUNTER32)
        pdu = encode_pdu(REPORT, request_id, (0, 0, ber.varbind(counter, count)))
        body = (scope or self._default_scope) + pdu
        if level & AUTH:
            return self.secured(message_id, level, self.keys[user], body)
        return message.unsecured(message_id, 0, self.identity.authority, user, body)
