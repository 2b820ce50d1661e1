"""Encodes the PDUs that the gateway sends, and the v1 and v2c messages around them."""

import ipaddress

from translator.codecs.snmp.pdu import community_message as community_message
from translator.codecs.snmp.pdu import encode_pdu as encode_pdu
from translator.core.conversion import Oid
from translator.core.mapping import SnmpType
from translator.snmp import ber
from translator.snmp.ber import SEQUENCE, integer, wrap
from translator.snmp.messages import INFORM, TRAP, V1_TRAP, Notice

MAX_FRAMING_BYTES = 40
"""The most that a v1 or v2c message adds to its community and varbinds."""

_SYS_UP_TIME = ber.name_of((1, 3, 6, 1, 2, 1, 1, 3, 0))
_SNMP_TRAP_OID = ber.name_of((1, 3, 6, 1, 6, 3, 1, 1, 4, 1, 0))
_STANDARD_TRAPS: Oid = (1, 3, 6, 1, 6, 3, 1, 1, 5)
_ENTERPRISE_SPECIFIC = 6


def notification(notice: Notice, request_id: int, *, inform: bool) -> bytes:
    """The PDU of a v2c or v3 trap or inform."""
    varbinds = (
        ber.varbind(_SYS_UP_TIME, ber.ticks(notice.uptime)),
        ber.varbind(_SNMP_TRAP_OID, ber.object_id(notice.oid)),
        *notice.varbinds,
    )
    return encode_pdu(INFORM if inform else TRAP, integer(request_id), (0, 0, b"".join(varbinds)))


def v1_trap(notice: Notice, agent_address: str) -> bytes:
    """The PDU of a v1 trap (RFC 3584, section 3.2)."""
    enterprise, number = notice.oid[:-1], notice.oid[-1]
    if enterprise == _STANDARD_TRAPS:
        generic, specific = number - 1, 0
    else:
        generic, specific = _ENTERPRISE_SPECIFIC, number
        enterprise = enterprise[:-1] if enterprise[-1] == 0 else enterprise
    fields = (
        ber.object_id(enterprise),
        wrap(ber.TAGS[SnmpType.IP_ADDRESS], ipaddress.IPv4Address(agent_address).packed),
        integer(generic),
        integer(specific),
        ber.ticks(notice.uptime),
        wrap(SEQUENCE, b"".join(map(_for_v1, notice.varbinds))),
    )
    return wrap(V1_TRAP, b"".join(fields))


def _for_v1(bound: bytes) -> bytes:
    """NULL for a value that v1 lacks: receivers find a trap's objects by their position."""
    return bound if ber.fits_v1(bound) else ber.varbind(ber.split(bound)[0], ber.NULL)
