"""Reads one row of a point list as the keys of its bindings."""

import re
from collections.abc import Callable, Iterator
from enum import StrEnum

from translator.config.addresses import ModbusAddress, parse_reference
from translator.config.document import Map, Null, Place
from translator.config.fault import Fault
from translator.config.names import read_label
from translator.config.scalars import parse_integer
from translator.config.sheet import Row
from translator.config.spellings import ORDERS, REGISTER_TYPES, squashed, unit_among
from translator.core.fields import Field
from translator.core.mapping import INTEGER_LIMITS, REGISTER_WIDTHS, ModbusType, Table
from translator.core.units import units_like

COLUMNS = {
    "field": "name fieldname point pointname tag tagname",
    "address": "addr modbusaddress registeraddress",
    "reference": "ref plcaddress modbusreference",
    "type": "datatype format",
    "scale": "scaling scalefactor",
    "oid": "snmpoid",
    "register": "reg",
    "coil": "",
    "table": "registertype area function functioncode fc",
    "count": "length size registers words",
    "bit": "",
    "order": "byteorder wordorder endianness",
    "offset": "",
    "engineering_unit": "engineeringunits engunit engunits units uom",
    "unit": "",
    "labels": "values states enumeration",
    "unknown": "",
    "snmp_type": "",
    "snmp_scale": "",
    "device": "",
}
"""Each column, and its other headings."""

_TABLES = {
    word: meaning
    for words, meaning in {
        "register holding holdingregister holdingregisters hr 4x fc3 fc03 03": (False, None),
        "input inputregister inputregisters ir 3x fc4 fc04 04": (False, Table.INPUT),
        "coil coils 0x fc1 fc01 01": (True, None),
        "discrete discreteinput discreteinputs di 1x fc2 fc02 02": (True, Table.INPUT),
        "holdingonly": (False, Table.HOLDING),
        "coilonly": (True, Table.HOLDING),
    }.items()
    for word in words.split()
}
_NOTHING = ("", "-", "\u2013", "\u2014", "n/a", "na", "none")


class Counting(StrEnum):
    """What the numbers in a column `address` are."""

    WIRE = "wire"
    PLC = "plc"


class Keys:
    """A binding's keys, each at the cell that it came from."""

    def __init__(self, row: Row) -> None:
        self.map, self._row = Map(), row

    def put(self, key: str, value: object, column: str) -> None:
        self.map[key], self.map.lines[key] = value, self._row.place(column).line


class RowReader:
    """Reads the rows of a point list. Its methods raise Fault."""

    def __init__(
        self, counting: Counting | None, device_order: str | None, *, inherits: bool = False
    ) -> None:
        """`device_order` is that of the device in a register export.

        With `inherits`, a row may leave its type to the binding that it changes.
        """
        self._inherits = inherits
        self.remarks = ""
        """Comment lines for the head of the mapping."""
        self._counting, self._device_order = counting, device_order

    def bindings(self, row: Row, field: Field) -> Iterator[tuple[str, Map, int]]:
        """Each with its side, `snmp` or `modbus`, and its line."""
        columns = [at for at in ("address", "register", "coil", "reference") if has(row, at)]
        if not columns and not has(row, "oid"):
            there = (at for at in ("address", "reference", "register") if at in row.sheet.columns)
            raise Fault(row.place(next(there, "oid")), f"{field.name} has no address")
        if has(row, "oid"):
            keys = Keys(row)
            keys.put("oid", row["oid"], "oid")
            if not columns:
                _copy(row, keys, type="type")
                _conversion(row, field, keys)
            _copy(row, keys, type="snmp_type")
            if has(row, "snmp_scale"):
                keys.put("scale", row.decimal("snmp_scale"), "snmp_scale")
            yield "snmp", keys.map, row.place("oid").line
        if columns:
            yield "modbus", self._modbus(row, field, columns), row.place(columns[0]).line

    def _modbus(self, row: Row, field: Field, columns: list[str]) -> Map:
        keys = self.located(row, columns)
        _conversion(row, field, keys)
        if (unknown := _unknown(row, _type(row)[0])) is not None:
            keys.put("unknown", unknown, "unknown")
        return keys.map

    def located(self, row: Row, columns: list[str]) -> Keys:
        """The keys for the row's address and type. `columns` are those that have an address."""
        keys = Keys(row)
        kind, length = _type(row)
        address = self._address(row, columns, kind)
        keys.put("coil" if address.is_coil else "register", str(address.number), columns[0])
        if address.table:
            keys.put("table", address.table.value, "table")
        if kind not in ("", "bool"):
            keys.put("type", kind, "type")
        if has(row, "bit"):
            keys.put("bit", str(self._bit(row)), "bit")
            if kind in ("uint16", "int16"):  # the register's, as manuals list it
                del keys.map["type"]
        elif not (address.is_coil or "type" in keys.map or self._inherits):
            raise Fault(row.place("type"), "a register needs a 'type', such as uint16, or a 'bit'")
        count = row.integer("count") if has(row, "count") else length
        width = next((size for at, size in REGISTER_WIDTHS.items() if at == kind), 1)
        if kind == "string" and count is not None:
            keys.put("length", str(count), "count")
        elif count not in (None, width) and kind in ("", "bool", *ModbusType):
            raise Fault(row.place("count"), f"a {kind or 'bit'} takes {width}, and not {count}")
        is_default = row["order"] == self._device_order == "ABCD"
        if has(row, "order") and "type" in keys.map and not is_default:
            keys.put("order", _spelled(row, "order", ORDERS.read).upper(), "order")
        return keys

    def _address(self, row: Row, columns: list[str], kind: str) -> ModbusAddress:
        is_coil, table = _table(row)
        if is_coil is None and kind == "bool" and not has(row, "bit"):
            is_coil = True
        if {"register", "coil"} <= set(columns):
            raise Fault(row.place("coil"), "give the register and the coil a row each")
        found = [self._one_address(row, column, is_coil, len(columns) > 1) for column in columns]
        if len(found) > 1 and is_coil is None:
            found[0] = found[0]._replace(is_coil=found[-1].is_coil)
        address, place = found[-1], row.place(columns[-1])
        if any(other[:2] != address[:2] for other in found):
            fact = f"this is {_kind(address)} {address.number}, and the {columns[0]} is"
            raise Fault(place, f"{fact} {_kind(found[0])} {found[0].number}: correct or empty one")
        is_reference = "reference" in columns or address.table
        tables_differ = is_reference and (table is Table.INPUT) != (address.table is Table.INPUT)
        if has(row, "table") and (is_coil != address.is_coil or tables_differ):
            raise Fault(place, f"this is not in the table '{row['table']}'")
        return address._replace(table=table or address.table)

    def _one_address(
        self, row: Row, column: str, is_coil: bool | None, is_confirmed: bool
    ) -> ModbusAddress:
        text, place = row.digits(column), row.place(column)
        is_coil = {"coil": True, "register": is_coil and None}.get(column, is_coil)
        is_plc = column == "reference" or (self._counting is Counting.PLC and not is_confirmed)
        if is_plc or re.fullmatch(r"[134](\d{5}|[xX:]\d+)", text):
            # A spreadsheet drops the zeros of 000020.
            return _reference(text.zfill(5) if is_coil and text.isdigit() else text, place)
        number = row.integer(column)
        is_doubtful = re.fullmatch(r"[01]\d{4}|0\d{5}" if is_coil else r"[34]\d{4}|0000\d+", text)
        if is_doubtful and int(text[1:]) and not (self._counting or is_confirmed):
            both = f"{number} on the wire, or a PLC's notation for {int(text[1:]) - 1}"
            raise Fault(place, f"this can be {both}: give --addresses wire or --addresses plc")
        return ModbusAddress(number, bool(is_coil))

    def _bit(self, row: Row) -> int:
        """The export numbers bits as they lie on the wire."""
        if self._device_order not in ("BADC", "DCBA"):
            return row.integer("bit")
        self.remarks = f"# The bits are for a device with modbus_order: {self._device_order}.\n"
        return row.integer("bit") ^ 8


def has(row: Row, column: str) -> bool:
    """Whether the cell says anything."""
    return row[column].lower() not in _NOTHING


def _kind(address: ModbusAddress) -> str:
    return "coil" if address.is_coil else "register"


def _copy(row: Row, keys: Keys, **columns: str) -> None:
    for key, column in columns.items():
        if has(row, column):
            keys.put(key, row[column], column)


def _reference(text: str, place: Place) -> ModbusAddress:
    try:
        return parse_reference(text)
    except ValueError as error:
        raise Fault(place, str(error)) from None


def _spelled(row: Row, column: str, read: Callable[[str], str]) -> str:
    try:
        return squashed(read(row[column]))
    except ValueError as error:
        raise Fault(row.place(column), str(error)) from None


def _table(row: Row) -> tuple[bool | None, Table | None]:
    if not has(row, "table"):
        return None, None
    word = squashed(row["table"])
    heading = row.sheet.headings[row.sheet.columns["table"]].lower()
    # Function 3 reads the table that PLCs call 4x, so a digit alone needs its heading.
    if word.isdigit() and heading.startswith("f"):
        word = word.zfill(2)
    if word not in _TABLES:
        raise Fault(row.place("table"), "expected holding, input, coil or discrete input")
    return _TABLES[word]


def _type(row: Row) -> tuple[str, int | None]:
    """The type, and the registers of a STRING[16]."""
    if not has(row, "type"):
        return "", None
    if sized := re.fullmatch(r"(?i:string|ascii) ?[\[(](\d{1,3})[\])]", row["type"]):
        return "string", (int(sized[1]) + 1) // 2
    return _spelled(row, "type", REGISTER_TYPES.read), None


def _conversion(row: Row, field: Field, keys: Keys) -> None:
    is_modbus_unit = "engineering_unit" in row.sheet.columns or row["unit"].isdigit()
    column = "engineering_unit" if is_modbus_unit else "unit"
    if has(row, column):
        unit = unit_among(row[column], units_like(field.unit)) or row[column]
        if unit != field.unit:
            keys.put("unit", unit, column)
    for key, neutral in (("scale", "1"), ("offset", "0")):
        if has(row, key) and (number := row.decimal(key)) != neutral:
            keys.put(key, number, key)
    if re.search("[=:]", row["labels"]):
        numbers = _labels(row, field)
        is_own = numbers == {label: code for code, label in field.labels.items()}
        if not is_own or keys.map.get("type") == "string":
            values = Keys(row)
            for label in field.labels.values():
                values.put(
                    label, str(numbers[label]) if label in numbers else Null("null"), "labels"
                )
            keys.put("values", values.map, "labels")
    elif has(row, "labels") and keys.map.get("type") != "string":
        raise Fault(row.place("labels"), "expected labels and their numbers, as in 'ok=0 | low=1'")


def label_pairs(row: Row) -> Iterator[tuple[str, int]]:
    """Takes `ok=0 | low/depleted=1`, and `0=ok, 1=low`. Raises Fault."""
    place = row.place("labels")
    for pair in filter(str.strip, re.split(r"[|,;]", row["labels"])):
        left, _, right = (part.strip() for part in pair.replace(":", "=").partition("="))
        is_reversed = re.fullmatch(r"-?\d+", left) and not re.fullmatch(r"-?\d+", right)
        labels, number = (right, left) if is_reversed else (left, right)
        try:
            yield labels, parse_integer(number)
        except ValueError:
            raise Fault(place, f"'{pair.strip()[:40]}' is no label=number") from None


def _labels(row: Row, field: Field) -> dict[str, int]:
    numbers, place = {}, row.place("labels")
    for labels, served in label_pairs(row):
        for label in [labels] if field.code(labels) is not None else labels.split("/"):
            numbers[read_label(label, field, place)] = served
    if not row["device"] and (
        left_out := [at for at in field.labels.values() if at not in numbers]
    ):
        place.warn(f"'{left_out[0]}' has no number, and will be served as unknown")
    return numbers


def _unknown(row: Row, kind: str) -> str | None:
    """None for the type's own sentinel, which the export gives in hex."""
    text = row["unknown"].lower()
    if not has(row, "unknown") or text in ("nan", "empty"):
        return None
    lowest, highest = next((at for of, at in INTEGER_LIMITS.items() if of == kind), (0, 0))
    if not (highest and re.fullmatch("0x[0-9a-f]{1,16}", text)):
        return row.decimal("unknown")
    number = int(text, 16)
    if number == highest + 1:
        return None
    return str(
        number - 2 * (highest + 1) if lowest and highest < number <= 2 * highest + 1 else number
    )
