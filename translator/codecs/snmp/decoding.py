"""Takes any SNMP message apart, as leniently as small agents need. All here raises ValueError.

pysnmp takes milliseconds over a reply of twenty values, which a site of cards cannot afford.
"""

from typing import NamedTuple

from translator.codecs.snmp import ber
from translator.codecs.snmp.keys import SALT_BYTES, Keys
from translator.codecs.snmp.message import USM, authority
from translator.codecs.snmp.pdu import GET, REPORT, V1, V2C, V3, encode_pdu
from translator.core.conversion import Oid
from translator.core.mapping import SnmpType, dotted

MAX_NAME_BYTES = 640

_INTEGER, _OBJECT_ID = ber.TAGS[SnmpType.INTEGER32], ber.TAGS[SnmpType.OBJECT_IDENTIFIER]
_KIND_WORDS = ("get", "get-next", "response", "set", "trap", "get-bulk", "inform", "trap", "report")


class Varbind(NamedTuple):
    """An object's name, and its value's tag and content."""

    name: bytes
    tag: int = ber.NULL[0]
    content: bytes = b""

    @property
    def oid(self) -> Oid:
        return ber.oid_of(self.name)


class Pdu(NamedTuple):
    """A request, a response or a report."""

    kind: int
    varbinds: tuple[Varbind, ...]
    number: int = 0
    """The request id."""
    status: int = 0
    error_index: int = 0

    def encode(self) -> bytes:
        bound = (ber.varbind(name, ber.wrap(tag, data)) for name, tag, data in self.varbinds)
        content = self.status, self.error_index, b"".join(bound)
        return encode_pdu(self.kind, ber.integer(self.number), content)

    def __str__(self) -> str:
        first = dotted(self.varbinds[0].oid) if self.varbinds else "nothing"
        more = f" and {len(self.varbinds) - 1} more" if len(self.varbinds) > 1 else ""
        error = f", error {self.status} at {self.error_index}" if self.status else ""
        return f"{_KIND_WORDS[self.kind - GET]} of {first}{more}{error}"


class CommunityMessage(NamedTuple):
    """A v1 or v2c message."""

    version: int
    community: bytes
    pdu: Pdu


class UsmMessage(NamedTuple):
    """An SNMPv3 message that has been neither authenticated nor decrypted."""

    number: int
    flags: int
    engine_id: bytes
    boots: int
    time: int
    user: bytes
    digest: bytes
    salt: bytes
    body: tuple[int, bytes]

    def is_authentic(self, keys: Keys, data: bytes) -> bool:
        """`data` is the whole message."""
        return bool(self.digest) and keys.is_authentic(*data.partition(self.digest))

    def scoped(self, keys: Keys | None) -> tuple[bytes, Pdu]:
        """The context's name and the PDU."""
        tag, content = self.body
        if tag == ber.OCTETS:
            if not (keys and keys.cipher and len(self.salt) == SALT_BYTES):
                raise ValueError("it is encrypted")
            clock = authority(self.engine_id, self.boots, self.time).clock
            content = _only(keys.cipher.decrypt(clock, self.salt, content), ber.SEQUENCE)
        _, (_, context), pdu = elements(content)
        return context, _pdu(*pdu)


def element_at(data: bytes, at: int) -> tuple[int, int]:
    """Where the content of the element at `at` starts and ends. The end may lie past the data."""
    if at + 2 > len(data):
        raise ValueError("it is cut short")
    size, start = data[at + 1], at + 2
    if size < 0x80:
        return start, start + size
    if not 0x81 <= size <= 0x84:
        raise ValueError("it has a length that SNMP does not allow")
    end = start + size - 0x80
    return end, end + int.from_bytes(data[start:end])


def elements(data: bytes) -> list[tuple[int, bytes]]:
    """The tag and the content of each element in a sequence's content."""
    found, at = [], 0
    while at < len(data):
        start, end = element_at(data, at)
        if end > len(data):
            raise ValueError("it is cut short")
        found.append((data[at], data[start:end]))
        at = end
    return found


def decode(data: bytes) -> CommunityMessage | UsmMessage:
    """One datagram."""
    first, *rest = elements(_only(data, ber.SEQUENCE))
    version = _number(first)
    if version in (V1, V2C):
        (_, community), pdu = rest
        return CommunityMessage(version, community, _pdu(*pdu))
    (_, header), (_, security), body = rest
    number, _, (_, flags), model = elements(header)
    if version != V3 or _number(model) != USM or len(flags) != 1:
        raise ValueError("it is of no known version")
    engine, boots, time, user, digest, salt = elements(_only(security, ber.SEQUENCE))
    clock = (int.from_bytes(content) % 2**31 for _, content in (boots, time))
    return UsmMessage(
        _number(number),
        flags[0],
        engine[1],
        next(clock),
        next(clock),
        user[1],
        digest[1],
        salt[1],
        body,
    )


def checked_name(content: bytes) -> bytes:
    """The content of an OID, if it is one."""
    if not 0 < len(content) <= MAX_NAME_BYTES or content[-1] > 0x7F:
        raise ValueError("it has an OID that is none")
    return content


def _only(data: bytes, tag: int) -> bytes:
    """The content of the first element. Padding may follow it."""
    start, end = element_at(data, 0)
    if data[0] != tag or end > len(data):
        raise ValueError("it is cut short, or no SNMP")
    return data[start:end]


def _number(element: tuple[int, bytes]) -> int:
    if element[0] != _INTEGER or not 0 < len(element[1]) <= 8:
        raise ValueError("it has a number that is none")
    return int.from_bytes(element[1], signed=True)


def _pdu(kind: int, content: bytes) -> Pdu:
    number, status, index, (_, listed) = elements(content)
    varbinds = []
    for _, bound in elements(listed):
        (name_tag, name), (tag, value) = elements(bound)
        varbinds.append(Varbind(checked_name(name if name_tag == _OBJECT_ID else b""), tag, value))
    if not GET <= kind <= REPORT:
        raise ValueError("it is no PDU")
    return Pdu(kind, tuple(varbinds), _number(number), _number(status), _number(index))
