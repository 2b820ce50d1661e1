"""The fast path: plain v1 and v2c reads, taken apart and answered without pysnmp.

Whatever is not exactly such a request is left to pysnmp. Access rules, counters and the answer's
content are not decided here, so they are the same on both paths.
"""

import re

from translator.snmp.ber import SEQUENCE, integer, wrap
from translator.snmp.messages import GET, GET_BULK, GET_NEXT, RESPONSE, V1, Answer

PlainRead = tuple[int, bytes, int, list[bytes], int, int, bytes, bytes]
"""Version, community, kind, names, non-repeaters and repetitions; then two pieces for `encode`."""

_ARC = rb"[\x00-\x7f]|[\x81-\xff][\x80-\xff]{0,2}[\x00-\x7f]|[\x81-\x8f][\x80-\xff]{3}[\x00-\x7f]"
_NAME = re.compile(rb"\x06[\x01-\x7f]((?:%b)++)" % _ARC).fullmatch
_COUNT = rb"\x02(?:\x01([\x00-\x7f])|\x02([\x00-\x7f].))"
_PDU_START = re.compile(
    rb"(\x02(?:\x01.|\x02..|\x03...|\x04....))%b%b\x30" % (_COUNT, _COUNT), re.DOTALL
).match
_SINGLE_READS = (GET, GET_NEXT)
_NO_ERROR = integer(0) * 2


def _content(data: bytes, at: int) -> tuple[int, int]:
    """Where the content starts and ends, for the length at `at`."""
    size = data[at]
    if size < 0x80:
        return at + 1, at + 1 + size
    if size == 0x81:
        return at + 2, at + 2 + data[at + 1]
    if size == 0x82:
        return at + 3, at + 3 + (data[at + 1] << 8 | data[at + 2])
    raise IndexError


def decode(data: bytes) -> PlainRead | None:
    try:
        size = len(data)
        start, end = _content(data, 1)
        version = data[start + 2]
        if data[0] != SEQUENCE or end != size or version > 1:
            return None
        if data[start] != 0x02 or data[start + 1] != 1 or data[start + 3] != 0x04:
            return None
        at, pdu = _content(data, start + 4)
        community, kind = data[at:pdu], data[pdu]
        at, end = _content(data, pdu + 1)
        head = _PDU_START(data, at)
        if end != size or not head:
            return None
        request_id, first, long_first, second, long_second = head.groups()
        if kind == GET_BULK and version != V1:
            non_repeaters = int.from_bytes(first or long_first)
            repetitions = int.from_bytes(second or long_second)
        elif kind in _SINGLE_READS and first == second == b"\0":
            non_repeaters = repetitions = 0
        else:
            return None
        at, end = _content(data, head.end())
        if end != size:
            return None
        names = []
        while at < size:
            if data[at] != SEQUENCE:
                return None
            name_at, at = _content(data, at + 1)
            name = _NAME(data, name_at, at - 2)
            if not name or data[name_at + 1] != at - name_at - 4 or data[at - 2 : at] != b"\x05\0":
                return None
            names.append(name[1])
    except IndexError:
        return None
    return version, community, kind, names, non_repeaters, repetitions, data[start:pdu], request_id


def encode(greeting: bytes, request_id: bytes, answer: Answer) -> bytes:
    status, index, varbinds = answer
    error = integer(status) + integer(index) if status else _NO_ERROR
    return wrap(SEQUENCE, greeting + wrap(RESPONSE, request_id + error + wrap(SEQUENCE, varbinds)))
