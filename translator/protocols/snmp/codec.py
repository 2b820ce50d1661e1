"""The messages that the SNMP driver sends and receives, by way of pysnmp's message and PDU types.

pysnmp's engine is not used: it has sockets, timers and retransmissions of its own, and a SET must
be sent only once. Whatever reads a message raises ValueError, and nothing else.
"""

from collections.abc import Iterator
from functools import lru_cache
from typing import Any, NamedTuple

from pyasn1.codec.ber import decoder, encoder
from pyasn1.type import namedtype, univ
from pysnmp.proto import rfc1901, rfc1905
from pysnmp.proto.mpmod import rfc3412
from pysnmp.proto.secmod.rfc3414.service import UsmSecurityParameters

from translator.codecs.snmp import ber
from translator.codecs.snmp.keys import SALT_BYTES, Keys
from translator.codecs.snmp.message import USM, authority
from translator.codecs.snmp.pdu import GET, MAX_DECODED_BYTES, V1, V2C, V3
from translator.core.conversion import Oid
from translator.core.mapping import dotted

MAX_NAME_BYTES = 640
MAX_CACHED_LISTS = 256
"""Of varbinds. Each poll asks for the same objects, and many replies are as they were."""

_KIND_WORDS = ("get", "get-next", "response", "set", "trap", "get-bulk", "inform", "trap", "report")


def _lenient(spec: Any) -> Any:
    """A type of pysnmp's without its ranges, and with varbind lists and values left encoded.

    As they are, its types lose a whole reply to one value that is out of range, such as a gauge
    without its leading zero, and they read an empty INTEGER as 0.
    """
    if isinstance(spec, univ.Integer):
        return univ.Integer()
    if isinstance(spec, rfc1905.VarBindList):
        return univ.Any()
    if not isinstance(spec, univ.Sequence | univ.Choice):
        return spec
    parts = {each.name: _lenient(each.asn1Object) for each in spec.componentType.namedTypes}
    if isinstance(spec, rfc1905.VarBind):
        parts = {"name": parts["name"], "value": univ.Any()}
    named = (namedtype.NamedType(*part) for part in parts.items())
    return spec.clone(componentType=namedtype.NamedTypes(*named))


def _around_encoded(spec: Any) -> Any:
    """A sequence of pysnmp's whose last part is given encoded."""
    *head, last = spec.componentType.namedTypes
    encoded = namedtype.NamedType(last.name, univ.Any())
    return spec.clone(componentType=namedtype.NamedTypes(*head, encoded))


# v1 has the same layout as v2c, but for its trap.
_COMMUNITY, _V3 = _lenient(rfc1901.Message()), _lenient(rfc3412.SNMPv3Message())
_USM, _SCOPED = _lenient(UsmSecurityParameters()), _lenient(rfc3412.ScopedPDU())
_HEADER, _VARBIND = rfc3412.HeaderData(), _lenient(rfc1905.VarBind())
_VARBINDS = rfc1905.VarBindList().clone(componentType=_VARBIND)
_OUT_COMMUNITY, _OUT_V3, _OUT_SCOPED = map(_around_encoded, (_COMMUNITY, _V3, _SCOPED))
_OUT_PDUS = {
    GET + pdu.tagSet[0].tagId: _lenient(pdu) for pdu in rfc1905.PDUs.componentType.values()
}


class _DefiniteDecoder(decoder.SingleItemDecoder):  # type: ignore[misc]
    """SNMP has no indefinite lengths (RFC 3417, section 8)."""

    supportIndefLength = False


_DECODER = _DefiniteDecoder()


class Varbind(NamedTuple):
    """An object's name, and its value's tag and content."""

    name: bytes
    tag: int = ber.NULL[0]
    content: bytes = b""

    @classmethod
    def of(cls, name: bytes, value: bytes) -> "Varbind":
        """`value` is encoded, whole and sound."""
        return cls(name, value[0], value[2 + max(value[1] - 0x80, 0) :])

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
        listed = _encoded_varbinds(self.varbinds)
        return _encode(_OUT_PDUS[self.kind], self.number, self.status, self.error_index, listed)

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

    def encode(self) -> bytes:
        return _encode(_OUT_COMMUNITY, self.version, self.community, self.pdu.encode())


class UsmHeader(NamedTuple):
    """What an SNMPv3 message says of itself, but for its digest and salt."""

    number: int
    flags: int
    engine_id: bytes = b""
    boots: int = 0
    time: int = 0
    user: bytes = b""

    def encode(self, context: bytes, pdu: Pdu, keys: Keys | None, salts: Iterator[bytes]) -> bytes:
        """A whole message, signed and encrypted as far as the keys go."""
        body, salt = _encode(_OUT_SCOPED, self.engine_id, context, pdu.encode()), b""
        if keys and keys.cipher:
            salt, clock = next(salts), authority(self.engine_id, self.boots, self.time).clock
            body = encoder.encode(univ.OctetString(keys.cipher.encrypt(clock, salt, body)))
        blank = keys.blank_digest if keys else b""
        security = _encode(_USM, self.engine_id, self.boots, self.time, self.user, blank, salt)
        head = self.number, MAX_DECODED_BYTES, bytes([self.flags]), USM
        whole = _encode(_OUT_V3, V3, _named(_HEADER, *head), security, body)
        if not keys:
            return whole
        end = len(whole) - len(body) - len(ber.octets(salt))
        before, after = whole[: end - len(blank)], whole[end:]
        return before + keys.digest(before, after) + after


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
    body: bytes | tuple[bytes, Pdu]
    """Encrypted, or else the context's name and the PDU."""

    def is_authentic(self, keys: Keys, data: bytes) -> bool:
        """`data` is the whole message."""
        return bool(self.digest) and keys.is_authentic(*data.partition(self.digest))

    def scoped(self, keys: Keys | None) -> tuple[bytes, Pdu]:
        """The context's name and the PDU."""
        if not isinstance(self.body, bytes):
            return self.body
        if not (keys and keys.cipher and len(self.salt) == SALT_BYTES):
            raise ValueError("it is encrypted")
        clock = authority(self.engine_id, self.boots, self.time).clock
        return _scoped(_decode(keys.cipher.decrypt(clock, self.salt, self.body), _SCOPED))


def decode(data: bytes) -> CommunityMessage | UsmMessage:
    """The first message in a datagram. Padding may follow it."""
    try:
        return decode_community(data)
    except ValueError:
        return decode_usm(data)


def decode_community(data: bytes) -> CommunityMessage:
    """A datagram that should be v1 or v2c."""
    version, community, pdu = _decode(data, _COMMUNITY).values()
    if int(version) not in (V1, V2C):
        raise ValueError("it is of another version")
    return CommunityMessage(int(version), bytes(community), _pdu(pdu))


def decode_usm(data: bytes) -> UsmMessage:
    """A datagram that should be SNMPv3."""
    version, head, security, body = _decode(data, _V3).values()
    number, _, flags, model = head.values()
    if int(version) != V3 or int(model) != USM:
        raise ValueError("it is of another version")
    engine_id, boots, time, user, digest, salt = _decode(bytes(security), _USM).values()
    content = body.getComponent()
    return UsmMessage(
        _number(number),
        flags[0],
        bytes(engine_id),
        int(boots) % 2**31,
        int(time) % 2**31,
        bytes(user),
        bytes(digest),
        bytes(salt),
        bytes(content) if isinstance(content, univ.OctetString) else _scoped(content),
    )


def checked_name(content: bytes) -> bytes:
    """The content of an OID, if it is one."""
    if not 0 < len(content) <= MAX_NAME_BYTES or content[-1] > 0x7F:
        raise ValueError("it has an OID that is none")
    return content


def _decode(data: bytes, spec: Any) -> Any:
    """The first element, which must end within MAX_DECODED_BYTES."""
    try:
        found = next(_DECODER(decoder.asSeekableStream(data[:MAX_DECODED_BYTES]), spec))
        if found.isValue:
            return found
    except Exception:  # pyasn1 raises many kinds, and their texts can quote a community
        pass
    raise ValueError("it is cut short, too long, or no SNMP")


def _number(number: Any) -> int:
    if int(number).bit_length() > 63:
        raise ValueError("it has a number that is none")
    return int(number)


def _scoped(scoped: Any) -> tuple[bytes, Pdu]:
    return bytes(scoped["contextName"]), _pdu(scoped["data"])


def _pdu(choice: Any) -> Pdu:
    pdu = choice.getComponent()
    number, status, index, listed = pdu.values()
    varbinds = _decoded_varbinds(listed.asOctets())
    return Pdu(GET + pdu.tagSet[0].tagId, varbinds, *map(_number, (number, status, index)))


def _named(spec: Any, *parts: object) -> dict[str, object]:
    return dict(zip((each.name for each in spec.componentType.namedTypes), parts, strict=True))


def _encode(spec: Any, *parts: object) -> bytes:
    return bytes(encoder.encode(_named(spec, *parts), asn1Spec=spec))


@lru_cache(MAX_CACHED_LISTS)
def _decoded_varbinds(data: bytes) -> tuple[Varbind, ...]:
    return tuple(
        Varbind.of(checked_name(ber.name_of(bound[0].asTuple())), bound[1].asOctets())
        for bound in _decode(data, _VARBINDS)
    )


@lru_cache(MAX_CACHED_LISTS)
def _encoded_varbinds(varbinds: tuple[Varbind, ...]) -> bytes:
    listed = [_named(_VARBIND, each.oid, ber.wrap(each.tag, each.content)) for each in varbinds]
    return bytes(encoder.encode(listed, asn1Spec=_VARBINDS))
