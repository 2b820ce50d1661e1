"""The SNMPv3 fast path: recognises a discovery probe, and a plain read that passes every check."""

import re
from typing import NamedTuple

from translator.codecs.snmp.keys import REPORTABLE, Keys
from translator.config.snmp_settings import MIN_MESSAGE_BYTES
from translator.snmp.ber import OCTETS, SEQUENCE, span
from translator.snmp.fast import ReadPdu, decode_read
from translator.snmp.messages import MAX_DECODED_BYTES
from translator.snmp.v3.local_engine import TIME_WINDOW_SECONDS, LocalEngine

AuthenticRead = tuple[bytes, int, Keys, bytes, bytes, ReadPdu]
"""The encoded message id, msgMaxSize, the user's keys, the encoded scope, the context, the read."""


class Probe(NamedTuple):
    """A request for the engine's id. Both ids are encoded."""

    message_id: bytes
    request_id: bytes


_LENGTH = rb"(?:[\x00-\x7f]|\x81.|\x82..)"
_NUMBER = rb"(?:\x01[\x00-\x7f]|\x02[\x00-\x7f].|\x03[\x00-\x7f]..|\x04[\x00-\x7f]...)"
# Each empty group marks a length, which `span` checks.
_HEADER = re.compile(
    rb"\x30%(length)b\x02\x01\x03\x30()%(length)b(\x02%(number)b)\x02(%(number)b)\x04\x01([\0-\7])"
    rb"\x02\x01\x03\x04()%(length)b\x30()%(length)b\x04([\x00-\x20])"
    % {b"length": _LENGTH, b"number": _NUMBER},
    re.DOTALL,
).match
_CLOCK = re.compile(rb"\x02(%b)\x02(%b)\x04([\x00-\x20])" % (_NUMBER, _NUMBER), re.DOTALL).match
_NO_DIGEST_OR_SALT = b"\x04\0\x04\0"
_MAX_NAME_BYTES = 32


def decode(engine: LocalEngine, data: bytes) -> AuthenticRead | Probe | None:
    """The read or the probe, or None for whatever the full path must judge."""
    head, size = _HEADER(data), len(data)
    if not head or size > MAX_DECODED_BYTES or span(data, 1)[1] != size:
        return None
    _, message_id, encoded_size, flags, _, _, id_size = head.groups()
    max_size, security_at = int.from_bytes(encoded_size[1:]), head.start(5)
    body_at = span(data, security_at)[1]
    if (
        span(data, head.start(1))[1] != security_at - 1
        or span(data, head.start(6))[1] != body_at
        or max_size < MIN_MESSAGE_BYTES
    ):
        return None
    at = head.end()
    engine_id, clock = data[at : at + id_size[0]], _CLOCK(data, at + id_size[0])
    if not clock:
        return None
    encoded_boots, encoded_time, name_size = clock.groups()
    at = clock.end() + name_size[0]
    name, level, own = data[clock.end() : at], flags[0] & ~REPORTABLE, engine.identity
    try:
        if not (engine_id or name or level):
            if data[at:body_at] != _NO_DIGEST_OR_SALT:
                return None
            scoped = _scoped_read(data[body_at:], may_be_padded=False)
            return Probe(message_id, scoped[2][-1]) if scoped else None
        keys = engine.keys.get(name)
        if keys is None or level != keys.level or engine_id != own.id or data[at] != OCTETS:
            return None
        end = at + 2 + data[at + 1]
        if not keys.is_authentic(data[: at + 2], data[at + 2 : end], data[end:]):
            return None
        boots, time = int.from_bytes(encoded_boots[1:]), int.from_bytes(encoded_time[1:])
        if boots != own.boots or abs(time - own.time) > TIME_WINDOW_SECONDS:
            return None
        if keys.cipher is None:
            if data[end:body_at] != b"\x04\0":
                return None
            scoped = _scoped_read(data[body_at:], may_be_padded=False)
        else:
            start, stop = span(data, body_at + 1)
            is_salted = data[end : end + 2] == b"\x04\x08" and end + 10 == body_at
            if not is_salted or data[body_at] != OCTETS or stop != size:
                return None
            iv_start = (boots << 32 | time).to_bytes(8)
            plain = keys.cipher.decrypt(iv_start, data[end + 2 : body_at], data[start:])
            scoped = _scoped_read(plain, may_be_padded=True)
    except IndexError:
        return None
    return (message_id, max_size, keys, *scoped) if scoped else None


def _scoped_read(data: bytes, *, may_be_padded: bool) -> tuple[bytes, bytes, ReadPdu] | None:
    """The encoded scope, the context's name and the read. May raise IndexError."""
    start, end = span(data, 1)
    if end != len(data):
        if end > len(data) or not may_be_padded:
            return None
        data = data[:end]
    name_at = start + 2 + data[start + 1]
    pdu_at = name_at + 2 + data[name_at + 1]
    if data[0] != SEQUENCE or data[start] != OCTETS or data[name_at] != OCTETS:
        return None
    if data[start + 1] > _MAX_NAME_BYTES or data[name_at + 1] > _MAX_NAME_BYTES:
        return None
    read = decode_read(data, pdu_at)
    return read and (data[start:pdu_at], data[name_at + 2 : pdu_at], read)
