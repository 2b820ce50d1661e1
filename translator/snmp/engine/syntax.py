"""The ASN.1 syntax of SNMP messages, as leniently as snmpd reads it.

pysnmp's own syntax drops a request for an integer out of range or a value that it cannot read, even
where a GET has no use for that value.
"""

from typing import Any

from pyasn1.codec.ber import decoder, encoder
from pyasn1.type import constraint, namedtype, tag, univ
from pysnmp.proto.mpmod.rfc3412 import HeaderData

from translator.config.scalars import MAX_OID_ARCS
from translator.core.mapping import SnmpType
from translator.snmp import ber, statistics
from translator.snmp.messages import (
    GET,
    GET_BULK,
    GET_NEXT,
    INFORM,
    REPORT,
    RESPONSE,
    SET,
    TRAP,
    V1,
    Malformed,
    Pdu,
    Variable,
)

_TYPES = {number: kind for kind, number in ber.TAGS.items()}
_KINDS = (GET, GET_NEXT, RESPONSE, SET, GET_BULK, INFORM, TRAP, REPORT)
_CONSTRUCTED = 0x20


def _named(types: dict[str, Any]) -> Any:
    return namedtype.NamedTypes(*(namedtype.NamedType(*entry) for entry in types.items()))


def _sequence(**types: Any) -> Any:
    return univ.Sequence(componentType=_named(types))


def _pdu(kind: int) -> Any:
    number = univ.Integer(subtypeSpec=constraint.ValueRangeConstraint(-(2**63), 2**63 - 1))
    varbinds = univ.SequenceOf(
        componentType=_sequence(name=univ.ObjectIdentifier(), value=univ.Any())
    )
    return _sequence(id=number, first=number, second=number, varbinds=varbinds).subtype(
        implicitTag=tag.Tag(tag.tagClassContext, tag.tagFormatConstructed, kind & 0x1F)
    )


_PDUS = univ.Choice(componentType=_named({str(kind): _pdu(kind) for kind in _KINDS}))
COMMUNITY_MESSAGE = _sequence(version=univ.Integer(), community=univ.OctetString(), pdu=_PDUS)
SCOPED_PDU = _sequence(engine_id=univ.OctetString(), context=univ.OctetString(), pdu=_PDUS)
V3_MESSAGE = _sequence(
    version=univ.Integer(),
    header=HeaderData(),
    security=univ.OctetString(),
    data=univ.Choice(
        componentType=_named({"plaintext": SCOPED_PDU, "encryptedPDU": univ.OctetString()})
    ),
)


def decode(data: bytes, syntax: Any) -> tuple[Any, bytes]:
    """The decoded item, and the padding that follows it. Raises Malformed."""
    try:
        item, padding = decoder.decode(data, asn1Spec=syntax)
    except Exception:  # pyasn1 raises much besides its own errors on junk
        raise Malformed from None
    return item, bytes(padding)


def pdu_of(choice: Any) -> Pdu:
    """Our form of a decoded PDU. Raises Malformed."""
    try:
        kind, decoded = int(choice.getName()), choice.getComponent()
        listed = decoded["varbinds"]
        variables = [_variable(tuple(bound[0]), bytes(bound[1])) for bound in listed]
        request_id, first, second = (int(decoded[position]) for position in range(3))
    except Exception:
        raise Malformed from None
    # RFC 3416, 4.2.3, takes a negative count for 0.
    counts = (max(first, 0), max(second, 0)) if kind == GET_BULK else (0, 0)
    status = first if kind == RESPONSE else 0
    return Pdu(
        kind, request_id, variables, *counts, lambda: b"".join(map(encoder.encode, listed)), status
    )


def require_request(pdu: Pdu, version: int) -> None:
    """Raise Malformed unless the PDU is a read or a SET of this version of SNMP."""
    if pdu.kind not in (GET, GET_NEXT, GET_BULK, SET):
        raise Malformed(statistics.UNKNOWN_PDU_HANDLERS)
    if pdu.kind == GET_BULK and version == V1:
        raise Malformed


def _variable(oid: tuple[int, ...], value: bytes) -> Variable:
    if len(oid) > MAX_OID_ARCS or max(oid) >= 2**32 or value[0] & _CONSTRUCTED:
        raise Malformed
    kind, content = _TYPES.get(value[0]), value[2 + max(value[1] - 0x80, 0) :]
    if kind is SnmpType.OCTET_STRING or (kind is SnmpType.IP_ADDRESS and len(content) == 4):
        return Variable(oid, kind, content)
    if kind is SnmpType.OBJECT_IDENTIFIER and content:
        return Variable(oid, kind, tuple(decode(value, univ.ObjectIdentifier())[0]))
    if kind in (None, SnmpType.IP_ADDRESS) or not 0 < len(content) <= 9:
        return Variable(oid, None, None)
    # Some clients leave out the leading zero of a large unsigned number.
    return Variable(oid, kind, int.from_bytes(content, signed=kind is SnmpType.INTEGER32))
