"""Turns a spreadsheet's point list, or our own register export, into a mapping.

The rows become the document that a mapping file would give, with cells for lines. So the mapping's
own checks apply, and their errors name a row and a column.
"""

import os
from collections.abc import Mapping, Sequence
from pathlib import Path

from translator.config.declared.modbus import ModbusFieldKeys
from translator.config.document import Items, Map, Null, Place
from translator.config.fault import Fault, reported
from translator.config.mapping import Chain, MappingLoader
from translator.config.mapping_text import mapping_text
from translator.config.names import find_field, unknown_field
from translator.config.point_rows import COLUMNS, Counting, RowReader
from translator.config.problems import ConfigError, Problem, Problems, did_you_mean
from translator.config.register_list import REGISTER_COLUMNS, mapping_of_registers
from translator.config.sheet import Row, Sheet, heading_word, in_sheet_terms
from translator.config.spellings import squashed
from translator.core.fields import Catalog
from translator.core.gathered import SITE
from translator.core.limits import with_limit_fields
from translator.core.mapping import ModbusBinding, ModbusType, Point, SnmpBinding
from translator.core.protocol import ProtocolFacts

__all__ = ["Counting", "import_point_list"]

GATEWAY_NAME = "(gateway)"
"""In a register export, the device of units 0 and 255."""

_UNUSED = ("spare", "reserved", "unused", "notused", "n/a")
_REMARKS = ("description", "access", "listener", "comment", "comments", "note", "notes", "remarks")
_DOUBTFUL_SCALES = ("multiplier", "factor", "gain", "resolution", "divisor", "divider")


def import_point_list(
    path: Path,
    loader: MappingLoader,
    protocols: Sequence[ProtocolFacts],
    extends: str | None = None,
    device: str | None = None,
    counting: Counting | None = None,
) -> tuple[str, list[Problem]]:
    """The mapping's text and the warnings. Raises ConfigError."""
    problems, text = Problems(), ""
    with reported():
        if [each.field_keys for each in protocols] == [ModbusFieldKeys] and not extends:
            sheet = Sheet(path, REGISTER_COLUMNS, problems)
            own = (row for row in _rows_of(sheet, device) if not _is_status(row))
            text = mapping_of_registers(sheet, list(filter(_is_point, own)), loader, counting)
        else:
            sheet = Sheet(path, COLUMNS, problems)
            _check_columns(sheet)
            text = _convert(sheet, _rows_of(sheet, device), loader, protocols, extends, counting)
    try:
        return text, list(map(in_sheet_terms, problems.conclude()))
    except ConfigError as error:
        raise ConfigError(list(map(in_sheet_terms, error.problems))) from None


def _convert(
    sheet: Sheet,
    rows: list[Row],
    loader: MappingLoader,
    protocols: Sequence[ProtocolFacts],
    extends: str | None,
    counting: Counting | None,
) -> str:
    status = [row for row in rows if _is_status(row)]
    reader = RowReader(
        counting, device_order=status[0]["order"] if status else None, inherits=bool(extends)
    )
    rows = [row for row in rows if row not in status and _is_point(row)]
    top = sheet.place(sheet.heading_row)
    if not rows:
        raise Fault(top, "there are no points below these headings")
    root = Place(sheet.document, Map(), top.line)
    _put(root.value, "version", "1", top.line)
    if extends:
        found = os.path.abspath(extends) if os.path.isfile(extends) else extends
        _put(root.value, "extends", found, top.line)
    else:
        _put(root.value, "protocol", _protocol_of(rows, protocols, top).name, top.line)
    # A site's catalog holds only the fields that its mapping names.
    _put(root.value, "points", _named(rows), top.line)
    chain = loader.chain_of(root, top)
    catalog = chain and loader.fields_of(chain, top)
    if not chain or catalog is None:
        return ""
    entries = _entries(rows, reader, with_limit_fields(catalog))
    _put(root.value, "points", entries, top.line)
    if extends and (base := loader.build("", Chain(chain.protocol, chain.files[:-1]), top)):
        _put(root.value, "change", _taken_out(entries, base[0].points, sheet), top.line)
    loader.build("", chain, top)
    return reader.remarks + mapping_text({key: part for key, part in root.value.items() if part})


def _check_columns(sheet: Sheet) -> None:
    top = sheet.place(sheet.heading_row)
    if "field" not in sheet.columns:
        raise Fault(top, "a column 'field' is missing: `translator fields PROTOCOL` has the names")
    if not sheet.columns.keys() & {"address", "register", "coil", "reference", "oid"}:
        raise Fault(top, "a column 'address', 'reference' or 'oid' is missing")
    for at in sheet.other_columns:
        word, place = heading_word(sheet.headings[at]), sheet.place(sheet.heading_row, at)
        if word in _DOUBTFUL_SCALES:
            both = "this can multiply the value or the register"
            raise Fault(place, f"{both}: call it 'scale', with register = value x scale")
        if word not in _REMARKS:
            advice = did_you_mean(word, COLUMNS)
            place.warn(f"this column is not used{advice if advice.endswith('?') else ''}", word)


def _rows_of(sheet: Sheet, wanted: str | None) -> list[Row]:
    """Those of one device. Several may be listed, if their rows are the same."""
    devices: dict[str, list[Row]] = {}
    for row in sheet.rows:
        if row["device"] != GATEWAY_NAME:
            devices.setdefault(row["field"] and row["device"], []).append(row)
    common = devices.pop("", [])
    place = sheet.place(sheet.heading_row, sheet.columns.get("device"))
    if wanted is not None:
        if wanted not in devices:
            raise Fault(place, f"no device is called '{wanted}'{did_you_mean(wanted, devices)}")
        return [*devices[wanted], *common]
    compared = [key for key in sheet.columns if key not in ("device", "unit")]
    kinds = {
        frozenset(tuple(row[key] for key in compared) for row in rows) for rows in devices.values()
    }
    if len(kinds) > 1:
        raise Fault(
            place, f"the devices differ: pick one with --device ({', '.join(devices)[:200]})"
        )
    return [*next(iter(devices.values()), []), *common]


def _is_status(row: Row) -> bool:
    return row["field"].lower().startswith("gateway.")


def _is_point(row: Row) -> bool:
    if squashed(row["field"] or row["description"]) in _UNUSED:
        return False
    if sum(bool(cell.strip()) for cell in row.cells) == 1:
        row.place().warn("it has one cell, and is passed over as a heading or a note")
        return False
    return True


def _protocol_of(rows: list[Row], protocols: Sequence[ProtocolFacts], top: Place) -> ProtocolFacts:
    names = {row["field"] for row in rows}
    if len(protocols) == 1:
        return protocols[0]
    if sum("/" in name for name in names) * 2 > len(names):
        return SITE
    known = {
        at.name: sum(
            find_field(name.removesuffix(".limit"), at.fields) is not None for name in names
        )
        for at in protocols
    }
    best = [at for at in protocols if known[at.name] == max(known.values())]
    # A meter has a `frequency` too.
    if max(known.values()) * 4 < len(names):
        first = next(row for row in rows if not find_field(row["field"], best[0].fields))
        advice = "`translator fields PROTOCOL` has the names, and --protocol gives advice"
        advice += ". For a Modbus device's own registers, give --protocol modbus"
        raise Fault(first.place("field"), f"no protocol has '{first['field']}': {advice}")
    if len(best) > 1:
        both = " or ".join(at.name for at in best)
        raise Fault(top, f"these can be fields of {both}: say which with --protocol")
    return best[0]


def _named(rows: list[Row]) -> Map:
    entries = Map()
    for row in rows:
        _put(entries, row["field"], Map(), row.place("field").line)
    return entries


def _entries(rows: list[Row], reader: RowReader, catalog: Catalog) -> Map:
    entries = Map()
    for row in rows:
        with reported():
            place = row.place("field")
            if (field := find_field(row["field"], catalog)) is None:
                fault = unknown_field(row["field"], catalog) if row["field"] else "it is empty"
                if row["field"] and row["device"]:
                    fault += " (for a computed field, give its mapping with --extends)"
                raise Fault(place, fault)
            for side, binding, line in reader.bindings(row, field):
                if field.name not in entries:
                    _put(entries, field.name, Map(), place.line)
                if side not in entries[field.name]:
                    _put(entries[field.name], side, Items(), line)
                entries[field.name][side].append(binding)
                entries[field.name][side].lines.append(line)
    return entries


def _taken_out(entries: Map, inherited: Mapping[str, Point], sheet: Sheet) -> Map:
    """The entries that change an inherited point, which then keeps its other keys."""
    changes = Map()
    for name in [name for name in entries if name in inherited]:
        _put(changes, name, entries.pop(name), entries.lines[name])
        for side, bindings in list(changes[name].items()):
            if len(bindings) == 1:
                # It is printed without its list, so it merges into the inherited binding.
                changes[name][side] = bindings[0]
                for key in _overruled(bindings[0], getattr(inherited[name], side), sheet):
                    _put(bindings[0], key, Null("null"), bindings.lines[0])
    return changes


def _overruled(
    keys: Map, inherited: Sequence[ModbusBinding | SnmpBinding], sheet: Sheet
) -> list[str]:
    """The inherited keys that must go: the list has their column, and this row says "none"."""
    columns, found = set(sheet.columns), set()
    is_modbus = "oid" not in keys
    if not is_modbus and columns & {"address", "register", "coil", "reference"}:
        columns = {"scale"} if "snmp_scale" in columns else set()
    for binding in inherited:
        conversion = binding.conversion
        differing = [
            ("scale", conversion.scale != 1, {"scale"} if is_modbus else {"scale", "snmp_scale"}),
            ("offset", conversion.offset != 0, {"offset"}),
            ("unit", conversion.served_unit != conversion.field.unit, {"unit", "engineering_unit"}),
            ("values", conversion.values is not None, {"labels"}),
        ]
        if isinstance(binding, ModbusBinding):
            if (binding.type is ModbusType.COIL) != ("coil" in keys):
                continue
            differing += [
                ("unknown", binding.unknown is not None, {"unknown"}),
                ("order", binding.order is not None, {"order"}),
                ("table", binding.table is not None, {"table", "reference"}),
            ]
        found |= {key for key, differs, own in differing if differs and own & columns}
    return sorted(found - keys.keys())


def _put(into: Map, key: str, value: object, line: int) -> None:
    into[key], into.lines[key] = value, line
