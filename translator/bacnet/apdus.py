"""APDU headers, by way of bacpypes3."""

from typing import Any, TypeAlias

from bacpypes3 import apdu as library
from bacpypes3.pdu import PDU

from translator.bacnet import limits

CONFIRMED, UNCONFIRMED, SIMPLE_ACK, COMPLEX_ACK, SEGMENT_ACK, ERROR, REJECT, ABORT = range(8)
ACK_HEADER_BYTES, SEGMENT_HEADER_BYTES = 3, 5

Apdu: TypeAlias = Any
"""A bacpypes3 APDU: its header's fields, and `pduData`."""


def decode(data: bytes) -> Apdu:
    """The APDU in these bytes. Raises ValueError."""
    try:
        return library.APDU.decode(PDU(data))
    except Exception as error:
        raise ValueError("no APDU") from error


def room_of(request: Apdu) -> tuple[int, int]:
    """The size of APDU that a client takes, and how many segments."""
    try:
        size = library.decode_max_apdu_length_accepted(request.apduMaxResp)
    except ValueError:
        size = library.decode_max_apdu_length_accepted(0)
    segments = library.decode_max_segments_accepted(request.apduMaxSegs) or limits.MAX_SEGMENTS
    return size, segments if request.apduSA else 1


def _encoded(apdu: Apdu, data: bytes = b"") -> bytes:
    apdu.put_data(data)
    return bytes(apdu.encode().pduData)


def unconfirmed(service: int, data: bytes) -> bytes:
    """An unconfirmed request."""
    return _encoded(library.UnconfirmedRequestPDU(service), data)


def confirmed(service: int, invoke_id: int, data: bytes) -> bytes:
    """A confirmed request, in one segment."""
    apdu = library.ConfirmedRequestPDU(service, invoke_id)
    apdu.apduSeg = apdu.apduMor = apdu.apduSA = False
    apdu.apduMaxSegs = 0
    apdu.apduMaxResp = library.encode_max_apdu_length_accepted(limits.MAX_APDU_BYTES)
    return _encoded(apdu, data)


def simple_ack(request: Apdu) -> bytes:
    """The acknowledgement of a request that returns no data."""
    return _encoded(library.SimpleAckPDU(request.apduService, request.apduInvokeID))


def complex_ack(
    request: Apdu, data: bytes, segment: int | None = None, more: bool = False
) -> bytes:
    """A whole acknowledgement, or the segment with this number."""
    apdu = library.ComplexAckPDU(request.apduService, request.apduInvokeID)
    apdu.apduSeg, apdu.apduMor = segment is not None, more
    apdu.apduSeq, apdu.apduWin = segment, limits.WINDOW_SEGMENTS
    return _encoded(apdu, data)


def error(request: Apdu, class_and_code: bytes) -> bytes:
    """The answer to a request that failed."""
    return _encoded(library.ErrorPDU(request.apduService, request.apduInvokeID), class_and_code)


def reject(request: Apdu, reason: int) -> bytes:
    """The answer to a request that is malformed or not supported."""
    return _encoded(library.RejectPDU(request.apduInvokeID, reason))


def abort(request: Apdu, reason: str) -> bytes:
    """The answer that ends a request's transaction early."""
    return _encoded(library.AbortPDU(True, request.apduInvokeID, reason))
