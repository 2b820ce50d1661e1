"""The fast path for v1 and v2c: decodes and answers a plain read without pysnmp.

Whatever is not exactly such a request is left to the full path. Access rules, counters and the
answer's content are not decided here, so they are the same on both paths.
"""

import re

from translator.snmp.ber import NULL, OCTETS, SEQUENCE, span, wrap
from translator.snmp.messages import GET, GET_BULK, GET_NEXT, RESPONSE, V1, Answer
from translator.snmp.pdus import encode_pdu

ReadPdu = tuple[int, list[bytes], int, int, bytes]
"""Kind, names, non-repeaters, repetitions, and the encoded request id."""
PlainRead = tuple[int, bytes, bytes, ReadPdu]
"""Version, community, those two as they are encoded, and the read."""

_ARCS = (
    rb"(?:[\x00-\x7f]++|[\x81-\xff][\x80-\xff]{0,2}[\x00-\x7f]"
    rb"|[\x81-\x8f][\x80-\xff]{3}[\x00-\x7f])++"
)
_NAME = re.compile(rb"\x06[\x01-\x7f](%b)" % _ARCS).fullmatch
_COUNT = rb"\x02(?:\x01([\x00-\x7f])|\x02([\x00-\x7f].))"
_ID = rb"\x02(?:\x04....|\x01.|\x02..|\x03...|\x05.....)"
_PDU_START = re.compile(rb"(%b)%b%b\x30" % (_ID, _COUNT, _COUNT), re.DOTALL).match
_SINGLE_READS = (GET, GET_NEXT)
_SHORT_READ_OF_ONE = re.compile(
    rb"[\xa0\xa1\xa5][\0-\x7f](%b)\x02\x01\0\x02\x01[\0-\x7f]\x30.\x30.\x06.(%b)" % (_ID, _ARCS),
    re.DOTALL,
).fullmatch
"""A walk's usual request, without its last two bytes. It is worth a step of its own."""
_SHORT_RESPONSE = b"\x30%c%b\xa2%c%b\x02\x01\0\x02\x01\0\x30%c%b"
_AROUND_NAME = [bytes([SEQUENCE, n + 6, SEQUENCE, n + 4, 0x06, n]) for n in range(0x80)]


def decode(data: bytes) -> PlainRead | None:
    """The plain read, or None for whatever the full path must judge."""
    try:
        start, end = span(data, 1)
        version = data[start + 2]
        if version > 1 or data[0] != SEQUENCE or end != len(data):
            return None
        if data[start] != 0x02 or data[start + 1] != 1 or data[start + 3] != OCTETS:
            return None
        at, pdu_at = span(data, start + 4)
        read = decode_read(data, pdu_at)
    except IndexError:
        return None
    if read is None or (version == V1 and read[0] == GET_BULK):
        return None
    return version, data[at:pdu_at], data[start:pdu_at], read


def decode_read(data: bytes, at: int) -> ReadPdu | None:
    """The plain read that fills `data` from `at` to its end, or None. May raise IndexError."""
    kind, size = data[at], len(data)
    if (one := _SHORT_READ_OF_ONE(data, at, size - 2)) and data[at + 1] == size - at - 2:
        request_id, only = one.groups()
        length = len(only)
        if data.endswith(_AROUND_NAME[length] + only + NULL):
            return kind, [only], 0, data[-length - 9] if kind == GET_BULK else 0, request_id
    at, end = span(data, at + 1)
    head = _PDU_START(data, at)
    if end != size or not head:
        return None
    request_id, first, long_first, second, long_second = head.groups()
    if kind == GET_BULK:
        non_repeaters = int.from_bytes(first or long_first)
        repetitions = int.from_bytes(second or long_second)
    elif kind in _SINGLE_READS:
        non_repeaters = repetitions = 0
    else:
        return None
    at, end = span(data, head.end())
    if end != size:
        return None
    names = []
    while at < size:
        if data[at] != SEQUENCE:
            return None
        name_at, at = span(data, at + 1)
        name = _NAME(data, name_at, at - 2)
        if not name or data[name_at + 1] != at - name_at - 4 or data[at - 2 : at] != b"\x05\0":
            return None
        names.append(name[1])
    return kind, names, non_repeaters, repetitions, request_id


def encode(greeting: bytes, request_id: bytes, answer: Answer) -> bytes:
    """The response. `greeting` is the request's version and community, as they were encoded."""
    status, _, varbinds = answer
    pdu_size = len(request_id) + 8 + len(varbinds)
    size = len(greeting) + 2 + pdu_size
    if status or size > 0x7F:
        return wrap(SEQUENCE, greeting + encode_pdu(RESPONSE, request_id, answer))
    return _SHORT_RESPONSE % (size, greeting, pdu_size, request_id, len(varbinds), varbinds)
