"""Where revision 2.6 writes a value differently from 3.0."""

from translator.core.corrections import ForeignCode
from translator.core.fields import Kind, Value
from translator.protocols.sec.items import Item
from translator.protocols.sec.ups_fields import BAUDS, OTHER_SOURCE

OTHER_SOURCE_ON_THE_WIRE = 5
RATES = (1200, 2400, 4800, 9600, 19200)
MAX_COUNTS = {902: 999, 904: 999, 905: 99999, 906: 99999}
"""Settings that have fewer digits here."""


def decode(item: Item, token: bytes) -> Value | None:
    """The value at one position of a reply.

    None for an empty position. Raises ValueError for a number that is none.
    """
    value = item.decode(token)
    match item.field.name:
        case "output.source" if isinstance(value, int) and value >= OTHER_SOURCE_ON_THE_WIRE:
            if value <= OTHER_SOURCE:  # codes 6 to 8 mean something else in our table
                return OTHER_SOURCE if value == OTHER_SOURCE_ON_THE_WIRE else ForeignCode(value)
        case "battery.date" if isinstance(value, str):
            return value[4:] + value[:4] if len(value) == 8 and value.isdigit() else None
        case "device.baud":
            return next((code for code, rate in BAUDS.items() if rate == value), None)
    return value


def encode(item: Item, value: Value) -> bytes:
    """A value as it goes on the wire. Raises ValueError for what the wire cannot carry."""
    token = item.encode(value)
    match item.field.name:
        case "output.source" if value == OTHER_SOURCE:
            return b"%d" % OTHER_SOURCE_ON_THE_WIRE
        case "battery.date":
            token = token[4:] + token[:4]
        case "device.baud":
            if BAUDS[int(value)] not in RATES:
                raise ValueError("revision 2.6 runs at 1200 to 19200 baud")
            return b"%d" % BAUDS[int(value)]
    if item.field.kind is Kind.TEXT and (b"," in token or b"^" in token):
        raise ValueError("text for the unit cannot hold a comma or ^")
    if item.xid in MAX_COUNTS and int(token) > MAX_COUNTS[item.xid]:
        raise ValueError("too large for revision 2.6")
    return token
