"""Requests, answers and notifications, apart from how any SNMP version encodes them."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from translator.codecs.snmp.pdu import GET as GET
from translator.codecs.snmp.pdu import GET_BULK as GET_BULK
from translator.codecs.snmp.pdu import GET_NEXT as GET_NEXT
from translator.codecs.snmp.pdu import INFORM as INFORM
from translator.codecs.snmp.pdu import MAX_DECODED_BYTES as MAX_DECODED_BYTES
from translator.codecs.snmp.pdu import REPORT as REPORT
from translator.codecs.snmp.pdu import RESPONSE as RESPONSE
from translator.codecs.snmp.pdu import SET as SET
from translator.codecs.snmp.pdu import TRAP as TRAP
from translator.codecs.snmp.pdu import V1 as V1
from translator.codecs.snmp.pdu import V1_TRAP as V1_TRAP
from translator.codecs.snmp.pdu import V2C as V2C
from translator.codecs.snmp.pdu import V3 as V3
from translator.codecs.snmp.pdu import Status as Status
from translator.core.conversion import Oid
from translator.core.mapping import SnmpType
from translator.snmp.statistics import PARSE_ERRORS

CONFIRMED = (GET, GET_NEXT, SET, GET_BULK, INFORM)
"""The kinds of PDU that expect an answer."""

V1_STATUS = {
    Status.WRONG_TYPE: Status.BAD_VALUE,
    Status.WRONG_LENGTH: Status.BAD_VALUE,
    Status.WRONG_VALUE: Status.BAD_VALUE,
    Status.INCONSISTENT_VALUE: Status.BAD_VALUE,
    Status.NO_ACCESS: Status.NO_SUCH_NAME,
    Status.NOT_WRITABLE: Status.NO_SUCH_NAME,
    Status.NO_CREATION: Status.NO_SUCH_NAME,
    Status.AUTHORIZATION_ERROR: Status.NO_SUCH_NAME,
    Status.RESOURCE_UNAVAILABLE: Status.GEN_ERR,
    Status.COMMIT_FAILED: Status.GEN_ERR,
    Status.UNDO_FAILED: Status.GEN_ERR,
}
"""RFC 3584, section 4.4."""

Answer = tuple[int, int, bytes]
"""Error status, error index, and the varbinds joined."""
Send = Callable[[bytes], None]


class Variable(NamedTuple):
    """A decoded varbind."""

    oid: Oid
    type: SnmpType | None
    """None for a type that no object here has."""
    value: int | bytes | Oid | None


class Pdu(NamedTuple):
    """A decoded PDU."""

    kind: int
    request_id: int
    variables: list[Variable]
    non_repeaters: int
    repetitions: int
    echo: Callable[[], bytes]
    """Encodes its varbinds, which the answer to a SET repeats."""
    error_status: int = 0


@dataclass(frozen=True, kw_only=True)
class Request:
    """A request that the full path has decoded, and the means to answer it."""

    version: int
    principal: bytes
    """The community, or the name of a user that proved who it is."""
    context: bytes = b""
    pdu: Pdu
    room: Callable[[int], int]
    """The bytes of varbinds that fit in an answer of at most this size."""
    respond: Callable[[Answer], None]
    no_such_context: Callable[[], None] = lambda: None


class Notice(NamedTuple):
    """A notification, before it is encoded for a receiver."""

    oid: Oid
    uptime: float
    varbinds: Sequence[bytes] = ()
    device: str | None = None


class Malformed(Exception):
    """The datagram is no SNMP request. `counter` is the standard counter for the cause."""

    def __init__(self, counter: bytes = PARSE_ERRORS) -> None:
        self.counter = counter


class NotAuthentic(Exception):
    """An SNMPv3 message that failed its security checks. The text says which."""
