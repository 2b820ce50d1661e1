"""Encodes SNMPv3 messages (RFC 3412, section 6, and RFC 3414, section 2.4)."""

from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from translator.codecs.snmp.ber import OCTETS, SEQUENCE, header, integer, octets, wrap
from translator.codecs.snmp.keys import PRIV, REPORTABLE, Keys
from translator.codecs.snmp.pdu import GET, MAX_DECODED_BYTES, V3, encode_pdu

USM = 3
"""The number of the user-based security model."""

_VERSION = integer(V3)
_AFTER_ID = [integer(MAX_DECODED_BYTES) + octets(bytes([n])) + integer(USM) for n in range(8)]
_EMPTY = octets(b"")


class Authority(NamedTuple):
    """The authoritative engine of a message, at one second of its time."""

    encoded: bytes
    clock: bytes
    """The boot count and the time, as the first half of an AES IV."""


@lru_cache(64)
def authority(engine_id: bytes, boots: int, time: int) -> Authority:
    """Encode an engine's id, boot count and time."""
    encoded = octets(engine_id) + integer(boots) + integer(time)
    return Authority(encoded, boots.to_bytes(4) + time.to_bytes(4))


def scope(context_engine_id: bytes, context: bytes) -> bytes:
    """What goes before the PDU in a scoped PDU."""
    return octets(context_engine_id) + octets(context)


def unsecured(message_id: bytes, flags: int, engine: Authority, user: bytes, body: bytes) -> bytes:
    """A noAuthNoPriv message. `message_id` is encoded, and `body` is a scope and a PDU."""
    security = wrap(SEQUENCE, engine.encoded + wrap(OCTETS, user) + _EMPTY + _EMPTY)
    head = _VERSION + wrap(SEQUENCE, message_id + _AFTER_ID[flags])
    return wrap(SEQUENCE, head + wrap(OCTETS, security) + wrap(SEQUENCE, body))


def probe(message_id: int, request_id: int) -> bytes:
    """A request for an engine's id (RFC 3414, section 4). Some engines answer only a GET."""
    body = scope(b"", b"") + encode_pdu(GET, integer(request_id), (0, 0, b""))
    return unsecured(integer(message_id), REPORTABLE, authority(b"", 0, 0), b"", body)


def secured(
    message_id: bytes,
    flags: int,
    engine: Authority,
    keys: Keys,
    salts: Iterator[bytes],
    body: bytes,
) -> bytes:
    """An authenticated message, which is encrypted too if `flags` says so."""
    data, salt = wrap(SEQUENCE, body), b""
    if flags & PRIV:
        assert keys.cipher
        salt = next(salts)
        data = wrap(OCTETS, keys.cipher.encrypt(engine.clock, salt, data))
    after = wrap(OCTETS, salt) + data
    digest_size = len(keys.blank_digest)
    head = (
        _VERSION
        + wrap(SEQUENCE, message_id + _AFTER_ID[flags])
        + _security_start(engine.encoded, keys.name, digest_size, len(salt))
    )
    before = header(SEQUENCE, len(head) + digest_size + len(after)) + head
    return before + keys.digest(before, after) + after


@lru_cache(256)
def _security_start(engine: bytes, user: bytes, digest_size: int, salt_size: int) -> bytes:
    """The security parameters, up to the digest."""
    rest = octets(bytes(digest_size)) + octets(bytes(salt_size))
    whole = octets(wrap(SEQUENCE, engine + octets(user) + rest))
    return whole[: 2 - len(rest)]
