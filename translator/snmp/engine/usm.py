"""The full path for SNMPv3 requests, which pysnmp's user-based security model checks and decrypts.

That model keeps state for each message, unauthenticated ones too, and does not always free it. So
each request gets a new one.
"""

import hmac
from types import SimpleNamespace
from typing import Any, ClassVar

from pyasn1.type import univ
from pysnmp.entity import config
from pysnmp.entity.observer import MetaObserver
from pysnmp.proto import errind
from pysnmp.proto.error import StatusInformation
from pysnmp.proto.secmod.rfc3414.service import SnmpUSMSecurityModel, UsmSecurityParameters

from translator.codecs.snmp.keys import AUTH, DIGEST_BYTES, PRIV, REPORTABLE
from translator.codecs.snmp.message import USM, scope
from translator.config.snmp_settings import User
from translator.snmp import ber, statistics
from translator.snmp.engine import syntax
from translator.snmp.messages import (
    CONFIRMED,
    RESPONSE,
    V3,
    Answer,
    Malformed,
    NotAuthentic,
    Request,
    Send,
)
from translator.snmp.pdus import encode_pdu
from translator.snmp.v3.local_engine import LocalEngine

_AUTH = {
    "md5": config.USM_AUTH_HMAC96_MD5,
    "sha1": config.USM_AUTH_HMAC96_SHA,
    "sha224": config.USM_AUTH_HMAC128_SHA224,
    "sha256": config.USM_AUTH_HMAC192_SHA256,
    "sha384": config.USM_AUTH_HMAC256_SHA384,
    "sha512": config.USM_AUTH_HMAC384_SHA512,
}
_PRIV = {
    None: config.USM_PRIV_NONE,
    "des": config.USM_PRIV_CBC56_DES,
    "aes128": config.USM_PRIV_CFB128_AES,
    "aes192": config.USM_PRIV_CFB192_AES_BLUMENTHAL,
    "aes256": config.USM_PRIV_CFB256_AES_BLUMENTHAL,
    "aes192c": config.USM_PRIV_CFB192_AES,
    "aes256c": config.USM_PRIV_CFB256_AES,
}
_LEVELS = {0: 1, AUTH: 2, AUTH | PRIV: 3}
_COUNTERS = {
    errind.AuthenticationFailure: statistics.WRONG_DIGESTS,
    errind.UnsupportedSecurityLevel: statistics.UNSUPPORTED_SECURITY_LEVELS,
    errind.NotInTimeWindow: statistics.NOT_IN_TIME_WINDOWS,
    errind.DecryptionError: statistics.DECRYPTION_ERRORS,
}


class _DigestCheck:
    """In place of pysnmp's, which does not compare in constant time."""

    def __init__(self, algorithm: str) -> None:
        self._algorithm, self._size = algorithm, DIGEST_BYTES[algorithm]

    def authenticate_incoming_message(self, key: Any, given: Any, forms: set[bytes]) -> None:
        digest = bytes(given)
        for form in forms:
            blanked = form.replace(digest, bytes(self._size), 1)
            expected = hmac.digest(bytes(key), blanked, self._algorithm)[: self._size]
            if hmac.compare_digest(digest, expected):
                return
        raise StatusInformation(errorIndication=errind.authenticationFailure)


class _SecurityModel(SnmpUSMSecurityModel):  # type: ignore[misc]
    AUTH_SERVICES: ClassVar = {oid: _DigestCheck(name) for name, oid in _AUTH.items()}

    @staticmethod
    def _SnmpUSMSecurityModel__get_user_info(users: Any, engine_id: Any, name: Any) -> Any:
        """In place of a look-up in pysnmp's MIB tables."""
        return users[bytes(name)]


def _user_info(user: User, engine_id: Any) -> tuple[Any, ...]:
    """The user as the security model wants it, with keys that pysnmp has derived."""
    name, auth, priv = user.name.encode(), _AUTH[user.auth], _PRIV[user.priv]
    digests, cipher = config.AUTH_SERVICES[auth], config.PRIV_SERVICES[priv]
    auth_key = digests.hash_passphrase(user.auth_key.get_secret_value().encode())
    priv_key = None
    if user.priv_key:
        priv_key = cipher.hash_passphrase(auth, user.priv_key.get_secret_value().encode())
        priv_key = cipher.localize_key(auth, priv_key, engine_id)
    return name, name, auth, digests.localize_key(auth_key, engine_id), priv, priv_key


class _Engine:
    """As much of pysnmp's SnmpEngine as the security model uses.

    The real one takes its time from the wall clock, and cannot be made once that is past 2038.
    """

    transport_dispatcher = None

    def __init__(self, local: LocalEngine) -> None:
        self._identity = local.identity
        users = {
            u.name.encode(): _user_info(u, univ.OctetString(local.identity.id)) for u in local.users
        }
        self.message_dispatcher = SimpleNamespace(mib_instrum_controller=users)
        self.observer = MetaObserver()

    def get_mib_builder(self) -> "_Engine":
        return self

    def import_symbols(self, module: str, *names: str) -> list[SimpleNamespace]:
        """The identity. Any other name is a counter, and those are kept in our statistics."""
        own = self._identity
        values = {
            "snmpEngineID": univ.OctetString(own.id),
            "snmpEngineBoots": univ.Integer(own.boots),
            "snmpEngineTime": univ.Integer(own.time),
        }
        return [SimpleNamespace(name=name, syntax=values.get(name, 0)) for name in names]


class _Refused(Exception):
    def __init__(self, counter: bytes) -> None:
        self.counter = counter


class UsmEngine:
    """Decodes and checks any SNMPv3 request for `local`."""

    def __init__(self, local: LocalEngine) -> None:
        self.local = local
        self._engine = _Engine(local)

    def receive(self, data: bytes, send: Send) -> Request | None:
        """The request, or None after a discovery report. Raises Malformed or NotAuthentic."""
        message, padding = syntax.decode(data, syntax.V3_MESSAGE)
        header, is_plain = message["header"], message["data"].getName() == "plaintext"
        flags = bytes(header["msgFlags"])[0]
        level = flags & (AUTH | PRIV)
        if header["msgSecurityModel"] != USM:
            raise Malformed(statistics.UNKNOWN_SECURITY_MODELS)
        if level == PRIV:
            raise Malformed(statistics.INVALID_MESSAGES)
        if is_plain == bool(level & PRIV):
            raise Malformed
        security, _ = syntax.decode(bytes(message["security"]), UsmSecurityParameters())
        user, message_id = bytes(security["msgUserName"]), ber.integer(int(header["msgID"]))
        pdu = syntax.pdu_of(message["data"]["plaintext"]["pdu"]) if is_plain else None
        try:
            if bytes(security["msgAuthoritativeEngineId"]) != self.local.identity.id:
                raise _Refused(statistics.UNKNOWN_ENGINE_IDS)
            if user not in self.local.keys:
                raise _Refused(statistics.UNKNOWN_USER_NAMES)
            # Padding may have been added before the digest was made, or after.
            scoped = self._check(message, level, {data, data.removesuffix(padding)})
        except _Refused as refusal:
            counter = refusal.counter
            self.local.statistics[counter] += 1
            # RFC 3412, 6.4: the flag decides only if the PDU cannot be read.
            if pdu.kind in CONFIRMED if pdu else flags & REPORTABLE:
                request_id = ber.integer(pdu.request_id if pdu else 0)
                level = AUTH if counter == statistics.NOT_IN_TIME_WINDOWS else 0
                send(self.local.report(counter, message_id, request_id, user, level))
            if counter in statistics.AUTHENTICATION_FAILURES:
                raise NotAuthentic(statistics.AUTHENTICATION_FAILURES[counter]) from None
            return None
        return self._request(scoped, message_id, int(header["msgMaxSize"]), user, send)

    def _check(self, message: Any, level: int, forms: set[bytes]) -> Any:
        """The scoped PDU (RFC 3414, 3.2 steps 5 to 8). `forms` are what the digest may cover."""
        max_size, security = message["header"]["msgMaxSize"], message["security"]
        try:
            return _SecurityModel().process_incoming_message(
                self._engine, V3, max_size, security, USM, _LEVELS[level], forms, message
            )[2]
        except StatusInformation as status:
            counter = _COUNTERS.get(type(status.get("errorIndication")))
            raise (_Refused(counter) if counter else Malformed()) from None
        except Exception:  # pyasn1 raises much besides its own errors on what a wrong key gives
            raise _Refused(statistics.DECRYPTION_ERRORS) from None

    def _request(
        self, scoped: Any, message_id: bytes, client_size: int, user: bytes, send: Send
    ) -> Request:
        local, keys, pdu = self.local, self.local.keys[user], syntax.pdu_of(scoped["pdu"])
        syntax.require_request(pdu, V3)
        context, request_id = bytes(scoped["context"]), ber.integer(pdu.request_id)
        asked = scope(bytes(scoped["engine_id"]), context)

        def send_if_it_fits(reply: bytes) -> None:
            if len(reply) <= client_size:
                send(reply)
            else:
                local.statistics[statistics.SILENT_DROPS] += 1

        def respond(answer: Answer) -> None:
            body = asked + encode_pdu(RESPONSE, request_id, answer)
            send_if_it_fits(local.secured(message_id, keys.level, keys, body))

        def no_such_context() -> None:
            counter = statistics.UNKNOWN_CONTEXTS
            local.statistics[counter] += 1
            send_if_it_fits(local.report(counter, message_id, request_id, user, keys.level, asked))

        return Request(
            version=V3,
            principal=user,
            context=context,
            pdu=pdu,
            room=lambda max_size: local.room(keys, asked, min(max_size, client_size)),
            respond=respond,
            no_such_context=no_such_context,
        )
