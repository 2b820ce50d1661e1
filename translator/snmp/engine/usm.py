"""SNMPv3 messages, through pysnmp's message processing and user-based security models.

Those two models keep state for each message and each engine id that they see, unauthenticated ones
too, and do not always free it. So each exchange gets a new pair, which goes when it ends.
"""

import contextlib
from collections.abc import Sequence
from typing import Any

from pyasn1.type import univ
from pysnmp.entity import config
from pysnmp.entity.engine import SnmpEngine
from pysnmp.proto import errind, rfc1902
from pysnmp.proto.error import StatusInformation
from pysnmp.proto.mpmod.rfc3412 import SnmpV3MessageProcessingModel
from pysnmp.proto.secmod.rfc3414 import SnmpUSMSecurityModel

from translator.config.snmp_settings import User
from translator.snmp.engine import pdus
from translator.snmp.engine_id import EngineIdentity
from translator.snmp.messages import (
    ENVELOPE,
    LARGEST_DECODED,
    V2C,
    V3,
    Answer,
    Malformed,
    NotAuthentic,
    Notice,
    Request,
    Send,
)

_USM = 3
_AUTH_NO_PRIV, _AUTH_PRIV = 2, 3
_LARGEST_HEADER = 200
_UNKNOWN_CONTEXTS = (1, 3, 6, 1, 6, 3, 12, 1, 5, 0)
_AUTH = {
    "sha1": config.USM_AUTH_HMAC96_SHA,
    "sha224": config.USM_AUTH_HMAC128_SHA224,
    "sha256": config.USM_AUTH_HMAC192_SHA256,
    "sha384": config.USM_AUTH_HMAC256_SHA384,
    "sha512": config.USM_AUTH_HMAC384_SHA512,
}
_PRIV = {
    None: config.USM_PRIV_NONE,
    "aes128": config.USM_PRIV_CFB128_AES,
    # Net-SNMP's AES-256. The other form differs in how it lengthens a SHA-1 or SHA-224 key.
    "aes256": config.USM_PRIV_CFB256_AES_BLUMENTHAL,
}
_HANDSHAKES = (errind.UnknownEngineID, errind.NotInTimeWindow)
_FAILURES = {
    errind.UnknownSecurityName: "unknown user",
    errind.AuthenticationFailure: "wrong auth or auth_key",
    errind.UnsupportedSecurityLevel: "not the user's security level",
    errind.DecryptionError: "wrong priv or priv_key",
}


class _Transport:
    """Stands in for pysnmp's dispatcher. An address is the function that sends to it."""

    def send_message(self, message: bytes, domain: None, send: Send) -> None:
        send(bytes(message))

    def get_timer_resolution(self) -> float:
        return 1.0


class _EngineTime:
    """pysnmp's own follows the wall clock."""

    def __init__(self, identity: EngineIdentity) -> None:
        self._identity = identity

    def clone(self) -> Any:
        return univ.Integer(self._identity.time)


def _nowhere(_: bytes) -> None:
    pass


class _Exchange:
    def __init__(self, engine: Any) -> None:
        self._engine = engine
        self._processing, self._security = SnmpV3MessageProcessingModel(), SnmpUSMSecurityModel()

    def _installed(self) -> Any:
        self._engine.message_processing_subsystems[V3] = self._processing
        self._engine.security_models[_USM] = self._security
        return self._processing

    def decode(self, data: bytes, send: Send) -> Any:
        return self._installed().prepare_data_elements(self._engine, None, send, data)

    def respond(self, request: Any, pdu: Any, report: dict[str, Any]) -> bytes:
        *header, _, _, _, largest, _, reference = request
        prepare = self._installed().prepare_response_message
        return bytes(prepare(self._engine, *header, pdu, largest, reference, report)[2])

    def originate(self, user: bytes, level: int, pdu: Any) -> bytes:
        prepare, engine = self._installed().prepare_outgoing_message, self._engine
        header = (V3, _USM, univ.OctetString(user), level, engine.snmpEngineID, b"", V2C)
        return bytes(prepare(engine, None, _nowhere, *header, pdu, True, object())[2])

    def peer(self) -> Any:
        return self._processing.get_peer_engine_info(None, _nowhere)[0]


class UsmEngine:
    def __init__(self, identity: EngineIdentity, users: Sequence[User]) -> None:
        self.users = tuple(users)
        # Given an id here, pysnmp would count its boots in the temporary folder.
        self._engine = engine = SnmpEngine(maxMessageSize=LARGEST_DECODED)
        engine.transport_dispatcher = _Transport()
        engine_id, boots, time = engine.get_mib_builder().import_symbols(
            "__SNMP-FRAMEWORK-MIB", "snmpEngineID", "snmpEngineBoots", "snmpEngineTime"
        )
        engine.snmpEngineID = engine_id.syntax = engine_id.syntax.clone(identity.id)
        boots.syntax = boots.syntax.clone(identity.boots)
        time.syntax = _EngineTime(identity)
        self._levels = {u.name.encode(): _AUTH_PRIV if u.priv else _AUTH_NO_PRIV for u in users}
        self._unknown_contexts = 0
        for user in users:
            auth_key = user.auth_key.get_secret_value().encode()
            priv_key = user.priv_key.get_secret_value().encode() if user.priv_key else None
            name = user.name.encode()
            config.add_v3_user(engine, name, _AUTH[user.auth], auth_key, _PRIV[user.priv], priv_key)

    def receive(self, data: bytes, send: Send) -> Request | None:
        """None for a client that is learning our id or time, which has had its report."""
        exchange = _Exchange(self._engine)
        try:
            decoded = exchange.decode(data, send)
            _, _, name, level, context_engine, context, _, raw, _, _, largest, _, _ = decoded
            pdu = pdus.request_of(raw)
        except StatusInformation as status:
            cause = status.get("errorIndication")
            if isinstance(cause, _HANDSHAKES):
                return None
            failure = _FAILURES.get(type(cause))
            raise (NotAuthentic(failure) if failure else Malformed()) from None
        except Exception:  # pyasn1 raises much besides its own errors on junk
            raise Malformed from None
        if self._levels.get(bytes(name)) != level:
            # pysnmp lets a message with no user name through.
            raise NotAuthentic("unknown user")

        def reply(response: Any, report: dict[str, Any]) -> None:
            # The client's own size limit may leave no room even for an error.
            with contextlib.suppress(StatusInformation):
                send(exchange.respond(decoded, response, report))

        def respond(answer: Answer) -> None:
            reply(pdus.response(V3, pdu.request_id, answer), {})

        def no_such_context() -> None:
            self._unknown_contexts = (self._unknown_contexts + 1) % 2**32
            count = rfc1902.Counter32(self._unknown_contexts)
            reply(raw, {"oid": _UNKNOWN_CONTEXTS, "val": count, "securityLevel": level})

        scope = len(context_engine) + len(context) + ENVELOPE
        return Request(
            version=V3,
            principal=bytes(name),
            context=bytes(context),
            pdu=pdu,
            room=min(largest, LARGEST_DECODED - _LARGEST_HEADER) - scope,
            respond=respond,
            no_such_context=no_such_context,
        )

    def originator(self, user: str) -> "Originator":
        return Originator(self._engine, user.encode(), self._levels[user.encode()])


class Originator:
    """Notifications from one user to one receiver."""

    def __init__(self, engine: Any, user: bytes, level: int) -> None:
        self._engine, self._user, self._level = engine, user, level
        self._exchange = _Exchange(engine)
        self._keyed_for: Any = None

    def start_over(self) -> None:
        """Learn the receiver's id and time anew."""
        self._exchange = _Exchange(self._engine)

    def encode(self, notice: Notice, request_id: int, *, inform: bool) -> bytes:
        """An inform to a receiver that is not yet known comes out as a request for its id."""
        peer = self._exchange.peer()
        if peer and peer != self._engine.snmpEngineID:
            # pysnmp keeps a set of keys for each id that a receiver has ever had.
            if self._keyed_for is not None and self._keyed_for != peer:
                config.delete_v3_user(self._engine, self._user, self._keyed_for)
            self._keyed_for = peer
        pdu = pdus.notification(notice, request_id, inform=inform)
        return self._exchange.originate(self._user, self._level, pdu)

    def outcome(self, data: bytes, request_id: int) -> bool | None:
        """True for the inform's acknowledgement, False for a report, None for anything else."""
        try:
            pdu = self._exchange.decode(data, _nowhere)[7]
            return pdus.acknowledges(pdu, request_id) or None
        except StatusInformation as status:
            return False if "sendPduHandle" in status else None
        except Exception:
            return None
