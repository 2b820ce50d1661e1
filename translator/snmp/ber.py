"""Encoding values once, so that requests are answered by joining bytes.

The server takes BER itself from here too, so that it has all its encoders under one name.
"""

import ipaddress
import re

from translator.codecs.snmp.ber import (
    END_OF_MIB_VIEW,
    NO_SUCH_INSTANCE,
    NO_SUCH_OBJECT,
    NULL,
    OCTETS,
    SEQUENCE,
    TAGS,
    encoded_arcs,
    header,
    integer,
    name_of,
    object_id,
    octets,
    oid_of,
    span,
    split,
    varbind,
    wrap,
)
from translator.core.fields import Value
from translator.core.mapping import INTEGER_LIMITS, SnmpBinding, SnmpType
from translator.snmp.objects import MAX_TEXT_BYTES, MibObject

__all__ = [
    "END_OF_MIB_VIEW",
    "NO_SUCH_INSTANCE",
    "NO_SUCH_OBJECT",
    "NULL",
    "OCTETS",
    "SEQUENCE",
    "TAGS",
    "bound_value",
    "encoded_arcs",
    "fits_v1",
    "fitted",
    "header",
    "integer",
    "name_of",
    "object_id",
    "octets",
    "oid_of",
    "own_value",
    "span",
    "split",
    "text",
    "ticks",
    "varbind",
    "version_of",
    "wrap",
]

MAX_DEVICE_TEXT_BYTES = 4096

_VERSION = re.compile(rb"\x02(\x01.|\x02\0.|\x03\0\0.|\x04\0\0\0.)", re.DOTALL).match
_WRAPPING = (SnmpType.COUNTER32, SnmpType.COUNTER64, SnmpType.TIME_TICKS)
_NOT_IN_V1 = {TAGS[SnmpType.COUNTER64], NO_SUCH_OBJECT[0], NO_SUCH_INSTANCE[0], END_OF_MIB_VIEW[0]}


def version_of(message: bytes) -> int | None:
    """The message's version, or None if it does not even start as an SNMP message does."""
    if len(message) < 2 or message[0] != SEQUENCE:
        return None
    at = 2 + max(message[1] - 0x80, 0)
    version = _VERSION(message, at)
    return version[1][-1] if version else None


def fits_v1(bound: bytes) -> bool:
    """Whether SNMPv1 can carry the varbind's value."""
    return split(bound)[1][0] not in _NOT_IN_V1


def ticks(seconds: float) -> bytes:
    """Encoded TimeTicks."""
    return integer(int(seconds * 100) % 2**32, SnmpType.TIME_TICKS)


def text(words: str, max_bytes: int = MAX_TEXT_BYTES) -> bytes:
    """Encoded UTF-8 text, cut between characters if it is too long."""
    return octets(words.encode(errors="replace")[:max_bytes].decode(errors="ignore").encode())


def fitted(number: int | None, kind: SnmpType) -> bytes | None:
    """An encoded number, or None if it does not fit. Counters and ticks wrap."""
    lowest, highest = INTEGER_LIMITS[kind]
    if number is None or number < lowest or (number > highest and kind not in _WRAPPING):
        return None
    return integer(number % (highest + 1) if number > highest else number, kind)


def own_value(entry: MibObject, value: int | str | None) -> bytes | None:
    """A value of one of the gateway's own objects; an enumeration takes its label."""
    if not isinstance(value, str):
        return fitted(value, entry.type)
    return integer(entry.enumeration[value]) if entry.enumeration else text(value)


def bound_value(binding: SnmpBinding, value: Value | None) -> bytes | None:
    """What a binding serves for its field's value, or None if there is nothing true to serve."""
    if value is None:
        return None
    if binding.type in INTEGER_LIMITS:
        return fitted(binding.conversion.integer(value), binding.type)
    if binding.type is SnmpType.OBJECT_IDENTIFIER:
        oid = binding.conversion.oid(value)
        return None if oid is None else object_id(oid)
    words = binding.conversion.text(value)
    if words is None:
        return None
    if binding.type is SnmpType.OCTET_STRING:
        return text(words, MAX_DEVICE_TEXT_BYTES)
    try:
        return wrap(TAGS[SnmpType.IP_ADDRESS], ipaddress.IPv4Address(words).packed)
    except ValueError:
        return None
