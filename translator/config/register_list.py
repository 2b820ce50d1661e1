"""Turns a vendor's register list, or our own register export, into a mapping with `fields`.

Each field is also given a point: at its own Modbus address, and at an OID under private.100.
"""

import re
import unicodedata
from typing import Any

from translator.config.addresses import ModbusAddress, format_reference
from translator.config.document import Map, Place
from translator.config.fault import Fault, reported
from translator.config.mapping import MappingLoader
from translator.config.mapping_text import mapping_text
from translator.config.names import folded
from translator.config.point_rows import COLUMNS, Counting, Keys, RowReader, has, label_pairs
from translator.config.sheet import Row, Sheet, heading_word
from translator.config.spellings import squashed, unit_among
from translator.core.conversion import without_float_noise
from translator.core.mapping import (
    FIRST_STATUS_REGISTER,
    LAST_STATUS_REGISTER,
    REGISTER_WIDTHS,
    ModbusType,
    Table,
)
from translator.core.units import UNITS

REGISTER_COLUMNS = {
    **COLUMNS,
    "field": f"{COLUMNS['field']} parameter parametername variable signal signalname",
    "scale": f"{COLUMNS['scale']} scalingfactor gain",
    "multiplier": "factor resolution",
    "divisor": "divider",
    "access": "rw readwrite",
    "description": "",
}
FLOAT_SCALE = 100
"""SNMP has only whole numbers."""

_ADDRESS_COLUMNS = ("address", "register", "coil", "reference")
_NAME = re.compile(r"[A-Za-z][A-Za-z0-9_.-]{0,57}")
_ACCESS = {"r": "read", "ro": "read", "read": "read", "readonly": "read"}
_ACCESS |= dict.fromkeys(("rw", "r/w", "readwrite", "read/write"), "read-write")
_ACCESS |= dict.fromkeys(("w", "wo", "write", "writeonly"), "write")
_REMARKS = (
    "# Compare `translator read` with the device's display: manuals often count from 1.\n"
    "# Add `alarm` to what is an alarm, and `action: true` to what is a command.\n"
)


def mapping_of_registers(
    sheet: Sheet, rows: list[Row], loader: MappingLoader, counting: Counting | None
) -> str:
    """The mapping's text. Raises Fault, and reports each row's errors."""
    top = sheet.place(sheet.heading_row)
    _check_columns(sheet, top)
    reader, fields = RowReader(counting, device_order=None), Map()
    taken: set[str] = set()
    for row in rows:
        with reported():
            if row["device"] and folded(_name(row)) in taken:
                continue  # an export has a row for each of a field's bindings
            keys, name = _field(row, reader), _name(row)
            numbered = (f"{name}_{number}" for number in range(2, len(rows) + 2))
            while folded(name) in taken:
                name = next(numbered)
            taken.add(folded(name))
            fields[name], fields.lines[name] = keys, row.place("field").line
    root = Map()
    root.update(version="1", protocol="modbus", fields=fields)
    root.lines = dict.fromkeys(root, top.line)
    if not sheet.document.problems.errors:
        chain = loader.chain_of(Place(sheet.document, root, top.line), top)
        if chain and loader.build("", chain, top) and not sheet.document.problems.errors:
            return _REMARKS + mapping_text({**root, "points": _points(fields)})
    return ""


def _check_columns(sheet: Sheet, top: Place) -> None:
    if not sheet.columns.keys() & {"field", "description"}:
        raise Fault(top, "a column 'name' is missing")
    if not sheet.columns.keys() & set(_ADDRESS_COLUMNS):
        raise Fault(top, "a column 'address' or 'reference' is missing")
    if len(sheet.columns.keys() & {"scale", "multiplier", "divisor"}) > 1:
        raise Fault(top, "keep only one of the columns 'scale', 'multiplier' and 'divisor'")
    for at in sheet.other_columns:
        if (word := heading_word(sheet.headings[at])) != "listener":
            sheet.place(sheet.heading_row, at).warn("this column is not used", word)


def _name(row: Row) -> str:
    written = row["field"] or row["description"]
    if not _NAME.fullmatch(written):
        plain = unicodedata.normalize("NFKD", written).encode("ascii", "ignore").decode()
        written = re.sub("[^a-z0-9]+", "_", plain.lower()).strip("_")[:52].rstrip("_")
    written = re.sub(r"(?i)\.(limit)$", r"_\1", written)
    return written if written[:1].isalpha() else f"field_{written or row.number}"


def _field(row: Row, reader: RowReader) -> Map:
    if not (columns := [column for column in _ADDRESS_COLUMNS if has(row, column)]):
        there = next(column for column in _ADDRESS_COLUMNS if column in row.sheet.columns)
        raise Fault(row.place(there), "it has no address")
    keys = reader.located(row, columns)
    _as_reference(keys, columns[0])
    if keys.map.get("order") == "ABCD":
        del keys.map["order"]
    words = row["description"] or ("" if row["field"] == _name(row) else row["field"])
    if labels := _labels(row):
        keys.put("labels", labels, "labels")
    elif keys.map.get("type", "string") != "string":
        words += _scaling(row, keys)
    if has(row, "unknown") and keys.map.get("type", "string") != "string":
        if re.fullmatch("(?i)0x[0-9a-f]+", row["unknown"]):
            keys.put("unknown", row["unknown"], "unknown")
        elif row["unknown"].lower() != "nan":
            keys.put("unknown", row.decimal("unknown"), "unknown")
    if has(row, "access"):
        if (access := _ACCESS.get(squashed(re.split("[,(]", row["access"])[0]))) is None:
            raise Fault(row.place("access"), "expected R, RW or W")
        if access != "read":
            keys.put("access", access, "access")
            keys.put("guarded", "true", "access")  # until someone has judged what it does
    if words:
        keys.put("description", words.strip()[:255], "description")
    return keys.map


def _as_reference(keys: Keys, column: str) -> None:
    """Where the number on the wire would be taken for a PLC's notation."""
    is_coil = "coil" in keys.map
    number = int(keys.map["coil" if is_coil else "register"])
    if number // 10000 in ((1,) if is_coil else (3, 4)):
        table = Table.INPUT if keys.map.pop("table", None) == Table.INPUT else None
        del keys.map["coil" if is_coil else "register"]
        keys.put("reference", format_reference(ModbusAddress(number, is_coil, table)), column)


def _labels(row: Row) -> Map:
    labels = Map()
    if re.search(r"\d\s*[=:]|[=:]\s*-?\d", row["labels"]) and row["type"].lower() != "string":
        for text, code in label_pairs(row):
            label = re.sub(r"[^A-Za-z0-9_.-]+", " ", text).strip(" _.-")[:56] or f"code {code}"
            if squashed(label) in map(squashed, labels.values()):
                label = f"{label} {code}"
            labels[str(code)], labels.lines[str(code)] = label, row.place("labels").line
    return labels


def _scaling(row: Row, keys: Keys) -> str:
    """Gives a unit that the gateway does not know, for the description."""
    for column in ("scale", "multiplier", "divisor"):
        if has(row, column) and (number := float(row.decimal(column))) != 1:
            if column == "scale" and not row["device"]:
                _check_direction(number, row.place(column))
            if column == "multiplier" and number:
                number = without_float_noise(1 / number)
            keys.put("scale", f"{number:.14g}", column)
    if has(row, "offset") and (offset := float(row.decimal("offset"))):
        if not row["device"]:
            how = "give it by hand as 'offset', with register = value x scale + offset"
            raise Fault(row.place("offset"), f"vendors apply an offset in several ways: {how}")
        keys.put("offset", f"{offset:.14g}", "offset")
    column = "engineering_unit" if "engineering_unit" in row.sheet.columns else "unit"
    if not has(row, column) or row[column].isdigit():
        return ""
    if unit := unit_among(row[column].replace("\u00b3", "3"), UNITS):
        keys.put("unit", unit, column)
        return ""
    row.place(column).warn(f"no unit is called '{row[column][:20]}', so this field has none")
    return f" ({row[column][:20]})"


def _check_direction(scale: float, place: Place) -> None:
    both = "'multiplier' if value = register x this, or 'divisor' if value = register / this"
    if abs(scale) < 1:
        raise Fault(place, f"vendors use this word both ways: call the column {both}")
    first = Place(place.document, None, type(place.line)(1))
    first.warn(f"the scale is taken as a divisor; to be sure, call its column {both}", "scale")


def _points(fields: Map) -> dict[str, Any]:
    points: dict[str, Any] = {}
    used: set[tuple[object, ...]] = set()
    for number, (name, keys) in enumerate(fields.items(), start=1):
        scaling = {key: keys[key] for key in ("scale", "offset") if key in keys}
        snmp = {"oid": f"private.100.{number}.0", **_snmp_type(keys, scaling)}
        points[name] = {"snmp": snmp}
        places = _places(keys)
        if places and used.isdisjoint(places):
            used.update(places)
            place = ("register", "coil", "reference", "table", "type", "bit", "length", "order")
            points[name]["modbus"] = {key: keys[key] for key in place if key in keys} | scaling
    return points


def _snmp_type(keys: Map, scaling: dict[str, str]) -> dict[str, str]:
    kind = keys.get("type", "")
    if kind == ModbusType.STRING:
        return {"type": "OctetString"}
    if kind.startswith("float") and "labels" not in keys:
        return {"type": "Integer32", "scale": str(FLOAT_SCALE)}
    served = {"uint32": "Gauge32", "uint64": "Counter64"}.get(kind, "Integer32")
    return {"type": served, **scaling}


def _places(keys: Map) -> set[tuple[object, ...]]:
    """Each bit that the field would be served at. None among the status registers."""
    if "reference" in keys:
        prefix, first = keys["reference"][0], int(keys["reference"][1:]) - 1
        is_coil, is_input = prefix in "01", prefix in "13"
    else:
        is_coil, is_input = "coil" in keys, keys.get("table") == Table.INPUT
        first = int(keys["coil" if is_coil else "register"])
    width = int(keys.get("length", 0)) or REGISTER_WIDTHS.get(keys.get("type", ""), 1)
    if not is_coil and first <= LAST_STATUS_REGISTER and first + width > FIRST_STATUS_REGISTER:
        return set()
    bits = [int(keys["bit"])] if "bit" in keys else range(16)
    return {(is_coil, is_input, at, bit) for at in range(first, first + width) for bit in bits}
