"""BACnet/IP by hand, from the standard's tables. It shares no code with the server."""

import struct

AI, AV, BI, BV, DEVICE, MSI, MSV, TEXT = 0, 2, 3, 5, 8, 13, 19, 40
ALL, OPTIONAL, REQUIRED = 8, 80, 105
VALUE, FLAGS, RELIABILITY, EVENT_STATE, NAME, OBJECT_LIST = 85, 111, 103, 36, 77, 76
NULL = b"\0"
GOOD, FAULT, ALARM, ALARM_AND_FAULT = "0000", "0100", "1000", "1100"


def tag(number, data, context=False):
    head = number << 4 | 8 * context
    return bytes([head | len(data)] if len(data) < 5 else [head | 5, len(data)]) + data


def whole(number):
    return number.to_bytes((number.bit_length() + 7) // 8 or 1)


def numbered(context, number):
    return b"" if number is None else tag(context, whole(number), True)


def named(context, what):
    return tag(context, (what[0] << 22 | what[1]).to_bytes(4), True)


def within(context, data):
    return bytes([context << 4 | 14]) + data + bytes([context << 4 | 15])


def real(number):
    return tag(4, struct.pack(">f", number))


def unsigned(number):
    return tag(2, whole(number))


def enumerated(number):
    return tag(9, whole(number))


def text(words):
    return tag(7, b"\0" + words.encode())


def read(what, name=VALUE, index=None):
    return b"\x0c" + named(0, what) + numbered(1, name) + numbered(2, index)


def read_multiple(*wanted):
    """Each is an object and its properties."""
    lists = ((what, b"".join(numbered(0, name) for name in names)) for what, *names in wanted)
    return b"\x0e" + b"".join(named(0, what) + within(1, names) for what, names in lists)


def write(what, value, priority=None, name=VALUE):
    return b"\x0f" + named(0, what) + numbered(1, name) + within(3, value) + numbered(4, priority)


def subscribe(what, confirmed=0, lifetime=0, process=7):
    how = numbered(2, confirmed) + numbered(3, lifetime)
    return b"\x05" + numbered(0, process) + named(1, what) + how


def who_is(low=None, high=None):
    return b"\x10\x08" + numbered(0, low) + numbered(1, high)


def confirmed(request, invoke_id, size=5, segmented=True, segments=0):
    return bytes([2 * segmented, segments << 4 | size, invoke_id]) + request


def npdu(apdu, network=None, mac=b"", source=None):
    to = b"" if network is None else network.to_bytes(2) + bytes([len(mac)]) + mac
    origin = source[0].to_bytes(2) + bytes([len(source[1])]) + source[1] if source else b""
    return bytes([1, 32 * bool(to) | 8 * bool(origin)]) + to + origin + b"\xff" * bool(to) + apdu


def datagram(data, function=10):
    return struct.pack(">BBH", 0x81, function, len(data) + 4) + data


def unwrapped(data):
    """A datagram's APDU or network message, and its destination and source, or None for each."""
    assert data[0] == 0x81 and int.from_bytes(data[2:4]) == len(data) and data[4] == 1
    control, rest, addresses = data[5], data[6:], []
    for bit in (32, 8):
        addresses.append(
            (int.from_bytes(rest[:2]), rest[3 : 3 + rest[2]]) if control & bit else None
        )
        rest = rest[3 + rest[2] :] if control & bit else rest
    return rest[bool(control & 32) :], *addresses


def parsed(data):
    """Application tags as values, context tags as (number, bytes) or (number, list)."""
    stack, at = [[]], 0
    while at < len(data):
        number, is_context, size = data[at] >> 4, data[at] & 8, data[at] & 7
        at += 1
        if is_context and size == 6:
            stack[-1].append((number, inner := []))
            stack.append(inner)
        elif is_context and size == 7:
            stack.pop()
            assert stack[-1][-1][0] == number
        elif number == 1 and not is_context:
            stack[-1].append(bool(size))
        else:
            if size == 5:
                size, at = data[at], at + 1
            if size == 254:
                size, at = int.from_bytes(data[at : at + 2]), at + 2
            body, at = data[at : at + size], at + size
            stack[-1].append((number, body) if is_context else _VALUES[number](body))
    (values,) = stack
    assert at == len(data)
    return values


def object_of(body):
    return divmod(int.from_bytes(body), 1 << 22)


_VALUES = {
    2: int.from_bytes,
    4: lambda body: struct.unpack(">f", body)[0],
    6: bytes,
    7: lambda body: body[1:].decode(),
    8: lambda body: "".join(f"{byte:08b}" for byte in body[1:])[: 8 * len(body) - 8 - body[0]],
    9: int.from_bytes,
    12: object_of,
}


def outcome(apdu):
    """ "ok", the parameters of a complex acknowledgement, or words such as "error 2 40"."""
    match apdu[0] >> 4:
        case 2:
            return "ok"
        case 3:
            return parsed(apdu[3:])
        case 5:
            return "error {} {}".format(*parsed(apdu[3:]))
    return f"{ {6: 'reject', 7: 'abort'}[apdu[0] >> 4] } {apdu[2]}"


def single(values):
    return values[0] if len(values) == 1 else values


def results(parameters):
    """{object: {property: value}} from the acknowledgement of a ReadPropertyMultiple."""
    return {
        object_of(what): {
            int.from_bytes(name): single(values) if kind == 4 else "error {} {}".format(*values)
            for (_, name), (kind, values) in zip(found[::2], found[1::2], strict=True)
        }
        for (_, what), (_, found) in zip(parameters[::2], parameters[1::2], strict=True)
    }
