"""The Modbus register list as one HTML page, made for printing."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from html import escape

from translator.config.model import Site
from translator.export.registers import Row, Section

_STYLE = """
@page { size: landscape; margin: 12mm }
body { font: 9pt/1.3 system-ui, sans-serif; margin: 1.5em; color: #000; background: #fff }
table { border-collapse: collapse; width: 100%; font-size: 7pt }
th, td { border: 1px solid #999; padding: 2px 3px; text-align: left; vertical-align: top }
th { background: #eee }
tr { break-inside: avoid }
section + section { break-before: page }
@media print { body { margin: 0 } }
"""
_NOTES = (
    "Address counts from 0, as on the wire. Reference counts from 1: "
    "400001 is register 0, and 000001 is coil 0.",
    "Functions 3 and 4 read the same registers, and 1 and 2 the same coils, but for an input "
    "register or a discrete input that is listed, and for a row that says 'only'.",
    "Value = (number read - offset) / scale, in the engineering unit.",
    "A value that is not known reads as shown under Unknown. Test for it before scaling.",
    "Order ABCD has the most significant byte first. Bit 0 is the least significant.",
    "Closed: it can only be written, and the site file does not allow that.",
)
_COLUMNS: Mapping[str, Callable[[Row], object]] = {
    "Table": lambda row: row.table,
    "Address": lambda row: row.address,
    "Reference": lambda row: row.reference,
    "Count": lambda row: row.count,
    "Field": lambda row: row.field,
    "Type": lambda row: f"{row.type} {row.bit}".strip(),
    "Order": lambda row: row.order,
    "Scale": lambda row: row.scale,
    "Offset": lambda row: row.offset,
    "Eng. unit": lambda row: row.engineering_unit,
    "Labels": lambda row: row.labels,
    "Access": lambda row: row.access,
    "Unknown": lambda row: row.unknown,
    "Description": lambda row: row.description,
}


def as_html(site: Site, listed: list[Section]) -> str:
    """The list as a page to print."""
    writers = ", ".join(str(at) for entry in site.modbus.write_from for at in entry.address)
    writers = writers or "no address"
    notes = (*_NOTES, f"Writes are accepted from {writers}.")
    heading = "Modbus TCP registers" + (f" of {site.snmp.name}" if site.snmp.name else "")
    lines = [
        '<!DOCTYPE html>\n<html lang="en">\n<meta charset="utf-8">',
        _element("title", heading),
        f"<style>{_STYLE}</style>",
        _element("h1", heading),
        f"<ul>{_elements('li', notes)}</ul>",
        *(line for section in listed for line in _section(section)),
        "</html>\n",
    ]
    return "\n".join(lines)


def _section(section: Section) -> Iterator[str]:
    units = (
        f"Unit {unit.number}: {unit.device}, at {unit.listeners or 'no listener yet'}"
        for unit in section.units
    )
    yield f"<section>{_element('h2', section.heading)}<ul>{_elements('li', units)}</ul>"
    yield f"<table><thead><tr>{_elements('th', _COLUMNS)}</tr></thead><tbody>"
    for row in section.rows:
        yield f"<tr>{_elements('td', (cell(row) for cell in _COLUMNS.values()))}</tr>"
    yield "</tbody></table></section>"


def _element(tag: str, content: object) -> str:
    return f"<{tag}>{escape(str(content))}</{tag}>"


def _elements(tag: str, contents: Iterable[object]) -> str:
    return "".join(_element(tag, content) for content in contents)
