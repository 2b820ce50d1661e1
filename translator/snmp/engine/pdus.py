"""Between pysnmp's PDUs and ours. Varbinds that are already encoded pass through as they are."""

from typing import Any

from pyasn1.codec.ber import encoder
from pyasn1.type import univ
from pysnmp.proto import rfc1157, rfc1905

from translator.config.scalars import LONGEST_OID
from translator.core.conversion import Oid
from translator.core.mapping import SnmpType
from translator.snmp import ber
from translator.snmp.messages import (
    GET,
    GET_BULK,
    GET_NEXT,
    RESPONSE,
    SET,
    V1,
    Answer,
    Malformed,
    Notice,
    Pdu,
    Variable,
)

_SYS_UP_TIME = ber.name_of((1, 3, 6, 1, 2, 1, 1, 3, 0))
_SNMP_TRAP_OID = ber.name_of((1, 3, 6, 1, 6, 3, 1, 1, 4, 1, 0))
_STANDARD_TRAPS: Oid = (1, 3, 6, 1, 6, 3, 1, 1, 5)
_ENTERPRISE_SPECIFIC = 6
_TYPES = {tag: kind for kind, tag in ber.TAGS.items()}


def tag_of(item: Any) -> int:
    tag = item.tagSet[-1]
    return int(tag.tagClass | tag.tagFormat | tag.tagId)


def request_of(pdu: Any) -> Pdu:
    kind = tag_of(pdu)
    if kind not in (GET, GET_NEXT, GET_BULK, SET) or not -(2**31) <= int(pdu[0]) < 2**31:
        raise Malformed
    variables = [_variable(bound) for bound in pdu[3]]
    counts = (int(pdu[1]), int(pdu[2])) if kind == GET_BULK else (0, 0)
    return Pdu(kind, int(pdu[0]), variables, *counts, lambda: b"".join(map(encoder.encode, pdu[3])))


def _variable(bound: Any) -> Variable:
    oid, value = tuple(bound[0]), bound[1].getComponent(True)
    if len(oid) > LONGEST_OID or max(oid) >= 2**32:
        raise Malformed
    kind = _TYPES.get(tag_of(value))
    if kind is None:
        return Variable(oid, None, None)
    if kind is SnmpType.OBJECT_IDENTIFIER:
        return Variable(oid, kind, tuple(value))
    return Variable(oid, kind, int(value) if isinstance(value, univ.Integer) else bytes(value))


def _filled(pdu: Any, *fields: Any, varbinds: bytes) -> Any:
    for position, value in enumerate(fields):
        pdu.setComponentByPosition(position, value)
    encoded = univ.Any(ber.wrap(ber.SEQUENCE, varbinds))
    return pdu.setComponentByPosition(
        len(fields), encoded, verifyConstraints=False, matchTags=False, matchConstraints=False
    )


def response(version: int, request_id: int, answer: Answer) -> Any:
    status, index, varbinds = answer
    pdu = rfc1157.GetResponsePDU() if version == V1 else rfc1905.ResponsePDU()
    return _filled(pdu, request_id, int(status), index, varbinds=varbinds)


def notification(notice: Notice, request_id: int, *, inform: bool) -> Any:
    varbinds = (
        ber.varbind(_SYS_UP_TIME, ber.ticks(notice.uptime)),
        ber.varbind(_SNMP_TRAP_OID, ber.object_id(notice.oid)),
        *notice.varbinds,
    )
    pdu = rfc1905.InformRequestPDU() if inform else rfc1905.SNMPv2TrapPDU()
    return _filled(pdu, request_id, 0, 0, varbinds=b"".join(varbinds))


def acknowledges(pdu: Any, request_id: int) -> bool:
    return tag_of(pdu) == RESPONSE and int(pdu[0]) == request_id and not int(pdu[1])


def v1_trap(notice: Notice, agent_address: str) -> Any:
    """RFC 3584, section 3.2."""
    enterprise, number = notice.oid[:-1], notice.oid[-1]
    if enterprise == _STANDARD_TRAPS:
        generic, specific = number - 1, 0
    else:
        generic, specific = _ENTERPRISE_SPECIFIC, number
        enterprise = enterprise[:-1] if enterprise[-1] == 0 else enterprise
    pdu = rfc1157.TrapPDU()
    address = pdu["agent-addr"].setComponentByPosition(0, agent_address)
    varbinds = b"".join(bound for bound in notice.varbinds if ber.fits_v1(bound))
    stamp = int(notice.uptime * 100) % 2**32
    return _filled(pdu, enterprise, address, generic, specific, stamp, varbinds=varbinds)
