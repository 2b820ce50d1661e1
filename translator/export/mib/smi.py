"""Writes SMIv2 (RFC 2578 to 2580)."""

import re
import textwrap
import unicodedata
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from translator.core.conversion import Oid
from translator.core.mapping import SnmpType

GATEWAY_MODULE = "TRANSLATOR-MIB"
ROOT = "translatorMIB"
"""The name of `private`."""
MODULES_NODE = "translatorModules"
MODULES_GROUP: Oid = (1, 99)
"""Relative to `private`. It holds each module's identity and conformance, and no object."""
TEXT = "TranslatorText"
INDEX = "Unsigned32"
MAX_NAME_CHARS = 64
REVISION = "202612211000Z"
"""Move it on with a release that changes the shipped modules."""

_SOURCES = {
    "SNMPv2-SMI": (
        *("MODULE-IDENTITY", "OBJECT-IDENTITY", "OBJECT-TYPE", "NOTIFICATION-TYPE"),
        *("Integer32", "Unsigned32", "Gauge32", "Counter32", "Counter64", "TimeTicks"),
        *("IpAddress", "enterprises"),
    ),
    "SNMPv2-TC": ("TEXTUAL-CONVENTION",),
    "SNMPv2-CONF": ("MODULE-COMPLIANCE", "OBJECT-GROUP", "NOTIFICATION-GROUP"),
    GATEWAY_MODULE: (ROOT, MODULES_NODE, TEXT),
}
RESERVED = (*(name for names in _SOURCES.values() for name in names), "iso", "ccitt")
_WIDTH = 76


@dataclass(frozen=True, kw_only=True)
class Object:
    """An OBJECT-TYPE."""

    name: str
    parent: str
    arc: int
    type: SnmpType | None
    """None for an index."""
    access: str
    description: str
    units: str | None = None
    enumeration: Mapping[str, int] | None = None
    limits: str | None = None

    @property
    def base_syntax(self) -> str:
        """Its type, without labels or range."""
        if self.enumeration:
            return "INTEGER"
        special = {
            None: INDEX,
            SnmpType.OCTET_STRING: TEXT,
            SnmpType.OBJECT_IDENTIFIER: "OBJECT IDENTIFIER",
        }
        return special.get(self.type, str(self.type))


class Module:
    """A MIB module, as it is put together."""

    def __init__(self, name: str) -> None:
        self.name = name
        self._definitions: list[str] = []
        self._objects: list[str] = []
        self._notifications: list[str] = []

    def identity(self, name: str, place: str, description: str) -> None:
        """Add the MODULE-IDENTITY."""
        self._macro(
            f"{name} MODULE-IDENTITY",
            place,
            f'LAST-UPDATED "{REVISION}"',
            'ORGANIZATION "Translator"',
            'CONTACT-INFO "The operator of the gateway: see sysContact."',
            _described(description),
            f'REVISION "{REVISION}"',
            _described("Made by 'translator export mib'. Do not edit it."),
        )

    def text_convention(self, max_bytes: int) -> None:
        """Add the type of UTF-8 text."""
        clauses = (
            'DISPLAY-HINT "255t"',
            "STATUS current",
            _described("Text in UTF-8."),
            f"SYNTAX OCTET STRING (SIZE (0..{max_bytes}))",
        )
        self._definitions.append(f"{TEXT} ::= TEXTUAL-CONVENTION\n{_indented(clauses)}")

    def node(self, name: str, parent: str, arc: int, description: str | None = None) -> None:
        """Add an OID that has no value."""
        if description is None:
            self._definitions.append(f"{name} OBJECT IDENTIFIER ::= {{ {parent} {arc} }}")
        else:
            self._current(f"{name} OBJECT-IDENTITY", f"{parent} {arc}", description)

    def object(self, entry: Object) -> None:
        """Add a scalar or a column."""
        syntax = entry.base_syntax
        if entry.enumeration:
            named = (f"{label}({number})" for label, number in entry.enumeration.items())
            syntax += f" {_listed(named)}"
        elif entry.limits:
            syntax += f" ({entry.limits})"
        self._current(
            f"{entry.name} OBJECT-TYPE",
            f"{entry.parent} {entry.arc}",
            entry.description,
            f"SYNTAX {syntax}",
            *([f'UNITS "{_quotable(entry.units)}"'] if entry.units else []),
            f"MAX-ACCESS {entry.access}",
        )
        if entry.access != "not-accessible":
            self._objects.append(entry.name)

    def table(self, name: str, place: str, description: str, columns: Sequence[Object]) -> None:
        """Add a table. The columns' parent is its row, and those not accessible are its index."""
        row = columns[0].parent
        row_type, hidden = row[0].upper() + row[1:], "MAX-ACCESS not-accessible"
        syntax = f"SYNTAX SEQUENCE OF {row_type}"
        self._current(f"{name} OBJECT-TYPE", place, description, syntax, hidden)
        index = (column.name for column in columns if column.access == "not-accessible")
        self._macro(
            f"{row} OBJECT-TYPE",
            f"{name} 1",
            *(f"SYNTAX {row_type}", hidden, "STATUS current", _described(f"A row of {name}.")),
            f"INDEX {_listed(index)}",
        )
        in_order = sorted(columns, key=lambda column: column.arc)
        members = ",\n".join(f"    {column.name} {column.base_syntax}" for column in in_order)
        self._definitions.append(f"{row_type} ::= SEQUENCE {{\n{members}\n}}")
        for column in in_order:
            self.object(column)

    def notification(self, name: str, place: str, description: str, carried: list[str]) -> None:
        """Add a notification that carries these objects."""
        objects = [f"OBJECTS {_listed(carried)}"] if carried else []
        self._current(f"{name} NOTIFICATION-TYPE", place, description, *objects)
        self._notifications.append(name)

    def conformance(self, parent: str) -> None:
        """Add the groups and the compliance, last of all. Their names start with `parent`."""
        groups = []
        for arc, macro, kind, members in (
            (1, "OBJECT-GROUP", "Objects", self._objects),
            (2, "NOTIFICATION-GROUP", "Notifications", self._notifications),
        ):
            if members:
                groups.append(parent + kind)
                listed = f"{kind.upper()} {_listed(members)}"
                everything = f"All {kind.lower()} of this module."
                self._current(f"{groups[-1]} {macro}", f"{parent} {arc}", everything, listed)
        if groups:
            self._macro(
                f"{parent}Compliance MODULE-COMPLIANCE",
                f"{parent} 3",
                "STATUS current",
                _described("An object has an instance only while its value is known to be true."),
                f"MODULE MANDATORY-GROUPS {_listed(groups)}",
            )

    def text(self) -> str:
        """The whole module."""
        body = "\n\n".join(self._definitions)
        used = set(re.findall(r"[\w-]+", re.sub(r'"[^"]*"', "", body)))
        imports = [
            f"{_wrapped(', '.join(needed))}\n    FROM {source}"
            for source, names in _SOURCES.items()
            if source != self.name and (needed := [name for name in names if name in used])
        ]
        return (
            f"{self.name} DEFINITIONS ::= BEGIN\n\nIMPORTS\n{_indented(imports)};\n\n"
            f"{body}\n\nEND\n"
        )

    def _current(self, head: str, place: str, description: str, *leading: str) -> None:
        self._macro(head, place, *leading, "STATUS current", _described(description))

    def _macro(self, head: str, place: str, *clauses: str) -> None:
        self._definitions.append(f"{head}\n{_indented([*clauses, f'::= {{ {place} }}'])}")


def _quotable(text: str) -> str:
    """SMI's strings are ASCII, and have no way to hold a quotation mark."""
    letters = unicodedata.normalize("NFKD", text)
    bare = "".join(char for char in letters if not unicodedata.combining(char))
    return re.sub(r"[^ -~]|\\", "?", " ".join(bare.split())).replace('"', "'")


def _described(text: str) -> str:
    quoted = f'"{_quotable(text)}"'
    return f"DESCRIPTION\n{_indented([_wrapped(quoted)])}"


def _listed(names: Iterable[str]) -> str:
    joined = ", ".join(names)
    return f"{{ {joined} }}" if len(joined) < 50 else f"{{\n{_indented([_wrapped(joined)])}\n}}"


def _wrapped(text: str) -> str:
    return textwrap.fill(text, _WIDTH - 8, break_long_words=False, break_on_hyphens=False)


def _indented(clauses: Iterable[str]) -> str:
    return textwrap.indent("\n".join(clauses), "    ")
