"""BER, as far as SNMP uses it.

A "name" is the content of an encoded OID, and a "varbind" a whole encoded name and value.
"""

from translator.core.conversion import Oid
from translator.core.mapping import SnmpType

OCTETS, SEQUENCE = 0x04, 0x30
TAGS = {
    SnmpType.INTEGER32: 0x02,
    SnmpType.OCTET_STRING: 0x04,
    SnmpType.OBJECT_IDENTIFIER: 0x06,
    SnmpType.IP_ADDRESS: 0x40,
    SnmpType.COUNTER32: 0x41,
    SnmpType.GAUGE32: 0x42,
    SnmpType.TIME_TICKS: 0x43,
    SnmpType.COUNTER64: 0x46,
}
NULL = b"\x05\x00"
NO_SUCH_OBJECT = b"\x80\x00"
NO_SUCH_INSTANCE = b"\x81\x00"
END_OF_MIB_VIEW = b"\x82\x00"


def wrap(tag: int, content: bytes) -> bytes:
    """A tag, a length and the content."""
    size = len(content)
    if size < 0x80:
        return b"%c%c%b" % (tag, size, content)
    if size < 0x100:
        return b"%c\x81%c%b" % (tag, size, content)
    return b"%c\x82%b%b" % (tag, size.to_bytes(2), content)


def header(tag: int, size: int) -> bytes:
    """What goes before content of this size."""
    if size < 0x80:
        return b"%c%c" % (tag, size)
    return b"%c\x81%c" % (tag, size) if size < 0x100 else b"%c\x82%b" % (tag, size.to_bytes(2))


def span(data: bytes, at: int) -> tuple[int, int]:
    """Where content starts and ends, by the length at `at`. IndexError for an unusual length."""
    size = data[at]
    if size < 0x80:
        return at + 1, at + 1 + size
    if size == 0x81:
        return at + 2, at + 2 + data[at + 1]
    if size == 0x82:
        return at + 3, at + 3 + (data[at + 1] << 8 | data[at + 2])
    raise IndexError


def name_of(oid: Oid) -> bytes:
    """The name of an OID."""
    return encoded_arcs((oid[0] * 40 + oid[1], *oid[2:]))


def encoded_arcs(arcs: Oid) -> bytes:
    """Arcs that can follow a name."""
    name = bytearray()
    for arc in arcs:
        if arc > 0x7F:
            for shift in range((arc.bit_length() - 1) // 7 * 7, 0, -7):
                name.append(0x80 | arc >> shift & 0x7F)
        name.append(arc & 0x7F)
    return bytes(name)


def oid_of(name: bytes) -> Oid:
    """The OID of a name."""
    arcs, arc = [], 0
    for byte in name:
        arc = arc << 7 | byte & 0x7F
        if byte < 0x80:
            arcs.append(arc)
            arc = 0
    first = min(arcs[0] // 40, 2)
    return (first, arcs[0] - first * 40, *arcs[1:])


def varbind(name: bytes, value: bytes) -> bytes:
    """A name and an encoded value."""
    return wrap(SEQUENCE, wrap(0x06, name) + value)


def split(bound: bytes) -> tuple[bytes, bytes]:
    """The name and the encoded value of a varbind that was made here."""
    at = 3 if bound[1] < 0x80 else 3 + (bound[1] & 0x7F)
    size, at = bound[at], at + 1
    if size >= 0x80:
        end = at + (size & 0x7F)
        size, at = int.from_bytes(bound[at:end]), end
    return bound[at : at + size], bound[at + size :]


def integer(number: int, kind: SnmpType = SnmpType.INTEGER32) -> bytes:
    """An encoded whole number of any integer type."""
    size = (number if number >= 0 else ~number).bit_length() // 8 + 1
    return wrap(TAGS[kind], number.to_bytes(size, signed=True))


def octets(content: bytes) -> bytes:
    """An encoded OCTET STRING."""
    return wrap(OCTETS, content)


def object_id(oid: Oid) -> bytes:
    """An encoded OBJECT IDENTIFIER."""
    return wrap(TAGS[SnmpType.OBJECT_IDENTIFIER], name_of(oid))
