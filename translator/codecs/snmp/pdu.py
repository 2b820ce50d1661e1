"""The kinds of PDU and their errors, and the v1 and v2c messages around them."""

from enum import IntEnum

from translator.codecs.snmp.ber import SEQUENCE, integer, octets, wrap

V1, V2C, V3 = 0, 1, 3
GET, GET_NEXT, RESPONSE, SET, V1_TRAP, GET_BULK, INFORM, TRAP, REPORT = range(0xA0, 0xA9)

_NO_ERROR = integer(0) * 2

MAX_DECODED_BYTES = 8192
"""The largest message that pysnmp is given, which bounds how long one can hold up the loop."""


class Status(IntEnum):
    """An error-status of RFC 3416."""

    NO_ERROR = 0
    TOO_BIG = 1
    NO_SUCH_NAME = 2
    BAD_VALUE = 3
    GEN_ERR = 5
    NO_ACCESS = 6
    WRONG_TYPE = 7
    WRONG_LENGTH = 8
    WRONG_VALUE = 10
    NO_CREATION = 11
    INCONSISTENT_VALUE = 12
    RESOURCE_UNAVAILABLE = 13
    COMMIT_FAILED = 14
    UNDO_FAILED = 15
    AUTHORIZATION_ERROR = 16
    NOT_WRITABLE = 17


def encode_pdu(kind: int, request_id: bytes, content: tuple[int, int, bytes]) -> bytes:
    """Any PDU but a v1 trap. `request_id` is encoded; `content` is status, index, varbinds."""
    status, index, varbinds = content
    error = integer(status) + integer(index) if status else _NO_ERROR
    return wrap(kind, request_id + error + wrap(SEQUENCE, varbinds))


def community_message(version: int, community: bytes, pdu: bytes) -> bytes:
    """A v1 or v2c message."""
    return wrap(SEQUENCE, integer(version) + octets(community) + pdu)
