"""Modbus addresses, as on the wire and as a PLC's manual writes them."""

import re
from typing import Annotated, NamedTuple

from pydantic import Field, PlainValidator, WithJsonSchema

from translator.config.document import Place
from translator.config.fault import Fault
from translator.config.spellings import Spellings
from translator.core.mapping import Table
from translator.core.schema import Settings

_REFERENCE = re.compile(r"([0134])(?:(\d{4,5})|[x:] ?(\d{1,5}))", re.IGNORECASE | re.ASCII)
_TABLES = Spellings(
    {
        "holding": "holdingregister holdingregisters 4x",
        "input": "inputregister inputregisters 3x",
    }
)


class ModbusAddress(NamedTuple):
    """Where a register or coil is."""

    number: int
    """0-based, as on the wire."""
    is_coil: bool
    table: Table | None = None
    """None where nothing says which: a holding register or coil, also served as an input."""


def parse_reference(written: object) -> ModbusAddress:
    """Takes 40013, 400013, 4x13, 30013, 10020 and 00020. Raises ValueError."""
    text = str(written).strip()
    if re.fullmatch(r"[0-9]{1,4}", text) and (number := int(text)):
        raise ValueError(f"this can be coil {number:05} or register {40000 + number}: write which")
    match = _REFERENCE.fullmatch(text)
    if not match or text.lower().startswith("0x"):  # 0x20 is hex too
        raise ValueError("expected 00001 (coil), 10001, 30001 or 40001 and up, in 5 or 6 digits")
    number = int(match[2] or match[3])
    if not 1 <= number <= 65536:
        raise ValueError(f"a reference counts from 1: {match[1]}00001 to {match[1]}65536")
    return ModbusAddress(number - 1, match[1] in "01", Table.INPUT if match[1] in "13" else None)


def format_reference(address: ModbusAddress) -> str:
    """An address as a PLC writes it, in six digits."""
    prefix = ("01" if address.is_coil else "43")[address.table is Table.INPUT]
    return f"{prefix}{address.number + 1:05}"


Reference = Annotated[
    ModbusAddress, PlainValidator(parse_reference), WithJsonSchema({"type": "string"})
]


class AddressKeys(Settings):
    """The keys that give a Modbus address."""

    first_register: Annotated[int, Field(ge=0)] | None = Field(None, alias="register")
    """0-based, as on the wire."""
    coil: Annotated[int, Field(ge=0)] | None = None
    """0-based, as on the wire."""
    reference: Reference | None = None
    """In place of `register` or `coil`, as a PLC counts: 40013, 400013, 30013, 10020 or 00020."""
    table: Annotated[Table, _TABLES] | None = None
    """`input` for an input register or a discrete input, `holding` for the other table alone."""


def read_address(keys: AddressKeys, place: Place) -> ModbusAddress:
    """The one address that these keys give. Warns of a reference under another key."""
    given = [at for at in (keys.first_register, keys.coil, keys.reference) if at is not None]
    if len(given) != 1:
        only = "only one of " if given else ""
        raise Fault(place, f"give {only}a 'register', a 'coil' or a 'reference'")
    if isinstance(address := given[0], int):
        key = "register" if keys.coil is None else "coil"
        _check_notation(key, address, place[key])
        return ModbusAddress(address, key == "coil", keys.table)
    if keys.table and keys.table is not (address.table or Table.HOLDING):
        raise Fault(place["table"], f"this reference is not in the {keys.table} table")
    return address._replace(table=keys.table or address.table)


def _check_notation(key: str, number: int, place: Place) -> None:
    text = str(place.value).strip()
    try:
        meant = parse_reference(text)
    except ValueError:
        meant = None
    if meant and meant.is_coil != (key == "coil"):
        meant = None
    advice = "addresses are the 0-based ones on the wire"
    if meant:
        same = "" if meant.table else f"{meant.number}, or "
        advice += f": if {text} is a PLC's notation, write {same}'reference: {text}'"
    if number > 65535:
        raise Fault(place, f"a {key} is 0 to 65535; {advice}")
    if meant:
        place.warn(f"this is {key} {number}; {advice}")
