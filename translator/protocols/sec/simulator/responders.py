"""A simulated unit's side of each revision: a request in, a reply out."""

from collections.abc import Iterable, Sequence

from translator.core.fields import Kind, Value
from translator.protocols.sec import codec, codec26, values26
from translator.protocols.sec.driver30 import SET_ONLY_IN_REVISION_26
from translator.protocols.sec.fields import GROUPS, ITEMS
from translator.protocols.sec.frames import Frame, Type
from translator.protocols.sec.items import Item
from translator.protocols.sec.simulator.oddities import Oddities
from translator.protocols.sec.simulator.unit import SimulatedUnit
from translator.protocols.sec.ups_fields import OTHER_SOURCE

DASHES = b"-----"


def answer_30(unit: SimulatedUnit, request: Frame, odd: Oddities) -> Frame:
    """The reply of a unit of revision 3.0."""
    if request.type is Type.GET:
        data = _get_30(unit, request.data, odd) if odd.lists or request.data[:1] != b"X" else None
        return Frame(Type.NAK if data is None else Type.DATA, unit.address, data or b"")
    if request.type is Type.CORRUPT:
        return Frame(Type.CHECKSUM_ERROR, unit.address)
    accepted = request.type is Type.QUERY or _set_30(unit, request.data)
    return Frame(Type.ACK if accepted else Type.NAK, unit.address)


def _get_30(unit: SimulatedUnit, request: bytes, odd: Oddities) -> bytes | None:
    if request == codec.LIST_GROUPS:
        values = unit.values()
        had = [n for n, items in GROUPS.items() if any(i.field.name in values for i in items)]
        return b",".join(b"%d" % group for group in had)
    if len(request) != 4 or not request[2:].isdigit():
        return None
    group = int(request[:2] if request.isdigit() else request[2:])
    values = unit.values([group])
    items = {item.xid: item for item in GROUPS.get(group, ()) if item.field.name in values}
    if not items:
        return None
    xids = list(range(group * 100 + 1, max(items) + 1))
    if group == 4 and odd.printed_order:
        xids = [*range(401, 411), 423, *range(411, 417), 424, *range(417, 423)]
    if request.startswith(b"XA"):
        return b",".join(b"%d" % (xid in items) for xid in xids)
    tokens = {xid: _token_30(item, values[item.field.name]) for xid, item in items.items()}
    tokens |= {xid: DASHES for xid in odd.dashes if xid in tokens}
    if request.isdigit():
        return tokens.get(int(request))
    if request.startswith(b"GR") and group not in codec.NOT_READ_AS_GROUP:
        return b",".join(tokens.get(xid, b"") for xid in xids).rstrip(b",")[: codec.MAX_DATA_BYTES]
    return None


def _token_30(item: Item, value: Value | None) -> bytes:
    if value is None or not item.field.readable:
        return b""
    return b'"%b"' % value.encode() if isinstance(value, str) else item.encode(value)


def _set_30(unit: SimulatedUnit, request: bytes) -> bool:
    command, tokens = request[:4], codec.split(request[4:])
    if command.isdigit() and len(tokens) == 1:
        first = int(command)
    elif command[:2] == b"GR" and command[2:].isdigit():
        if int(command[2:]) in codec.NOT_READ_AS_GROUP:
            return False
        first = int(command[2:]) * 100 + 1
    else:
        return False
    results = [
        xid in ITEMS and xid not in SET_ONLY_IN_REVISION_26 and _set(unit, xid, token, old=False)
        for xid, token in enumerate(tokens, first)
        if token
    ]
    return bool(results) and all(results)


def _set(unit: SimulatedUnit, xid: int, token: bytes, *, old: bool) -> bool:
    item = ITEMS[xid]
    try:
        value = values26.decode(item, token) if old else item.decode(token)
    except ValueError:
        return False
    return value is not None and unit.set(item, value)


def answer_26(unit: SimulatedUnit, request: Frame, odd: Oddities) -> Frame:
    """The reply of a unit of revision 2.6."""
    command, rest = request.data[:3], request.data[3:]
    if request.type is Type.SET and command in codec26.SETS:
        xids = codec26.SETS[command]
        tokens = rest.split(b",") if len(xids) > 1 else [rest or b" "]
        given = [(xid, token) for xid, token in zip(xids, tokens, strict=False) if token]
        results = [_set(unit, xid, token, old=True) for xid, token in given]
        return Frame(Type.ACK if results and all(results) else Type.NAK)
    if request.type is Type.GET and request.data in (b"AP1", b"AP2"):
        numbers, form = _list_26(unit.values(), first=command == b"AP1"), odd.first_list
        if command == b"AP2" or form == "whole":
            return Frame(Type.DATA, None, b",".join(numbers))
        forms = {"unordered": numbers[1::2] + numbers[::2], "one": [b"22"], "empty": []}
        return Frame(Type.DATA, None, b",".join(forms[form])) if form in forms else Frame(Type.NAK)
    if request.type is Type.GET and request.data in codec26.POLLS:
        data = _poll_26(unit, codec26.POLLS[command], odd)
        if data is not None:
            return Frame(Type.DATA, None, data[: codec26.MAX_DATA_BYTES])
    return Frame(Type.NAK)


def _list_26(had: Iterable[str], *, first: bool) -> list[bytes]:
    return [
        b"%d" % number
        for number, xid in codec26.PARAMETERS.items()
        if (number <= codec26.LAST_OF_FIRST_LIST) == first and ITEMS[xid].field.name in had
    ]


def _poll_26(unit: SimulatedUnit, xids: Sequence[int], odd: Oddities) -> bytes | None:
    values = unit.values([xids[0] // 100])
    if not any(ITEMS[xid].field.name in values for xid in xids):
        return None
    tokens = []
    for item in (ITEMS[xid] for xid in xids):
        name = item.field.name
        # A unit of this revision has one voltage for each line: give the one to neutral.
        value = values.get(name.replace("-L.", "-N."), values[name]) if name in values else None
        if name == "output.source" and value in (5, 6, 7):
            value = OTHER_SOURCE
        if value is None:
            tokens.append(b"")
        elif item.xid in odd.dashes:
            tokens.append(DASHES)
        elif item.field.kind is Kind.TEXT and name != "battery.date":
            tokens.append(str(value).encode())
        else:
            tokens.append(
                item.encode(value)
                if item.xid in values26.MAX_COUNTS
                else values26.encode(item, value)
            )
    return b",".join(tokens).rstrip(b",")
