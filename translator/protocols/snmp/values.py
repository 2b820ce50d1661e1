"""Between a varbind and a declared field's raw value."""

import ipaddress
import math
import re

from translator.codecs.modbus.encoding import unpack
from translator.codecs.snmp import ber
from translator.config.scalars import parse_oid
from translator.core.conversion import round_half_away
from translator.core.mapping import INTEGER_LIMITS, ModbusType, Order, SnmpType
from translator.core.sources import Raw
from translator.core.text import device_text
from translator.protocols.base.blocks import Missing
from translator.protocols.snmp.codec import Varbind, checked_name

OPAQUE = 0x44
END_OF_VIEW = ber.END_OF_MIB_VIEW[0]
NO_SUCH = Missing("the device has no such object: check the mapping", spoils_block=False)
NULL = Missing("the device sends no value", spoils_block=False)

_TYPES = {tag: kind for kind, tag in ber.TAGS.items()}
_ABSENT = (ber.NO_SUCH_OBJECT[0], ber.NO_SUCH_INSTANCE[0], END_OF_VIEW)
_OPAQUE_FLOATS = {b"\x9f\x78\x04": ModbusType.FLOAT32, b"\x9f\x79\x08": ModbusType.FLOAT64}
"""net-snmp's way to carry a float."""
_DECIMAL = re.compile(r"[-+]?[0-9]{1,20}(\.[0-9]{1,20})?")


def raw_of(bound: Varbind) -> Raw | Missing:
    """The value, whatever its type: cards send INTEGER where their MIB says Gauge32."""
    kind, content = _TYPES.get(bound.tag), bound.content
    if kind in INTEGER_LIMITS and 0 < len(content) <= 9:
        # Some agents leave out the leading zero of a large unsigned number.
        return int.from_bytes(content, signed=kind is SnmpType.INTEGER32)
    if kind is SnmpType.OCTET_STRING:
        return device_text(content)
    if bound.tag in _ABSENT:
        return NO_SUCH
    if bound.tag == ber.NULL[0] or not content:
        return NULL
    if kind is SnmpType.IP_ADDRESS and len(content) == 4:
        return str(ipaddress.IPv4Address(content))
    if kind is SnmpType.OBJECT_IDENTIFIER:
        try:
            return ber.oid_of(checked_name(content))
        except ValueError:
            pass
    if bound.tag == OPAQUE and (form := _OPAQUE_FLOATS.get(content[:3])):
        number = unpack(form, content[3:], Order.ABCD) if len(content) == 3 + content[2] else None
        return NULL if number is None else number
    return Missing(
        f"the device sends a value of type {bound.tag:02X} that cannot be read", False, False
    )


def as_number(text: str) -> Raw | Missing:
    """Many devices send a number as text. Other text stays as it is."""
    if match := _DECIMAL.fullmatch(text):
        return float(text) if match[1] else int(text)
    return text or NULL


def varbind_for(name: bytes, kind: SnmpType, raw: Raw) -> Varbind:
    """The variable binding that writes a value. Raises ValueError if the type cannot hold it."""
    if kind is SnmpType.OBJECT_IDENTIFIER:
        encoded = ber.object_id(raw if isinstance(raw, tuple) else parse_oid(raw))
    elif kind is SnmpType.IP_ADDRESS:
        encoded = ber.wrap(ber.TAGS[kind], ipaddress.IPv4Address(str(raw)).packed)
    elif kind is SnmpType.OCTET_STRING:
        encoded = ber.octets((f"{raw:.14g}" if isinstance(raw, float) else str(raw)).encode())
    else:
        lowest, highest = INTEGER_LIMITS[kind]
        is_number = isinstance(raw, int | float) and math.isfinite(raw)
        number = round_half_away(raw) if is_number else None  # type: ignore[arg-type]
        if number is None or not lowest <= number <= highest:
            raise ValueError(f"the device's {kind} cannot hold {raw}")
        encoded = ber.integer(number, kind)
    return Varbind.of(name, encoded)
