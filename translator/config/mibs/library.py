"""Finds names in a mapping's MIB files, and in the standard modules.

A file that is named is compiled at once. One in a folder is compiled only when a name leads to it,
so a vendor's whole collection can be given, with its broken files.
"""

import contextlib
import os
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path

from translator.config.mibs.cache import compiled
from translator.config.mibs.compiler import CompileError
from translator.config.mibs.module import NOTIFICATION, TABLE, Definition, MibError, Module
from translator.config.mibs.standard import ALIASES, LANGUAGE_MODULES, standard_modules
from translator.config.problems import did_you_mean
from translator.config.spellings import one_of
from translator.config.text_file import Unreadable, read_bytes, read_text
from translator.core.conversion import Oid
from translator.core.mapping import SnmpType

MAX_MIB_BYTES = 16 << 20
MAX_MIB_FILES = 10_000
MAX_DEPTH = 128

_HEADER_BYTES = 2000
"""How far before DEFINITIONS a module's name is looked for."""
_HEADER = re.compile(
    r"^[ \t]*([A-Za-z][\w-]*)(?:\s|--[^\n]*\n)+(?:\{[^{}]*\}\s*)?DEFINITIONS\b", re.MULTILINE
)
_TYPES = {
    **{served.value: served for served in SnmpType},
    "INTEGER": SnmpType.INTEGER32,
    "Gauge": SnmpType.GAUGE32,
    "Unsigned32": SnmpType.GAUGE32,
    "Counter": SnmpType.COUNTER32,
    "OCTET STRING": SnmpType.OCTET_STRING,
    "BITS": SnmpType.OCTET_STRING,
    "NetworkAddress": SnmpType.IP_ADDRESS,
    "OBJECT IDENTIFIER": SnmpType.OBJECT_IDENTIFIER,
}


@dataclass(frozen=True, kw_only=True)
class MibObject:
    """What a MIB says of one name."""

    module: str
    name: str
    oid: Oid
    """Without an instance."""
    syntax: str | None = None
    """As the MIB writes it. None for a plain node."""
    type: SnmpType | None = None
    """None where it has no value, or one of a type that is not served or not defined."""
    labels: Mapping[str, int] = field(default_factory=dict)
    units: str | None = None
    is_column: bool = False
    objects: tuple["MibObject", ...] = ()
    """What a notification carries."""

    @property
    def has_value(self) -> bool:
        return self.syntax not in (None, NOTIFICATION, TABLE)


class MibLibrary:
    """The MIB modules in which a mapping's names are looked up.

    Its methods raise MibError. One with no file added knows the standard names.
    """

    def __init__(self) -> None:
        self._files: dict[str, Path] = {}
        """By module name. Of two files with one module, the later counts."""
        self._modules: dict[Path, dict[str, Module] | MibError] = {}
        self._found: dict[tuple[str | None, str], MibObject] = {}

    def add(self, path: Path) -> None:
        """Add a file, or the files in a folder and its subfolders."""
        self._found.clear()
        if not os.path.isdir(path):
            self._files.update(dict.fromkeys(self._compile(path), path))
            return
        found = {name: file for file in _files_in(path) for name in _modules_in(file)}
        if not found:
            raise MibError(f"the folder {path} holds no MIB file")
        self._files.update(found)

    def find(self, name: str, module: str | None = None) -> MibObject:
        """The object of this name, in any letter case."""
        if (module, name) not in self._found:
            modules = self._named(module) if module else self._that_may_define(name)
            self._found[module, name] = self._only(name, modules, module)
        return self._found[module, name]

    def _only(self, name: str, modules: list[Module], written_module: str | None) -> MibObject:
        known = [(at, key) for at in modules for key, entry in at.definitions.items() if entry.path]
        matches = [(at, key) for at, key in known if key == name] or [
            (at, key) for at, key in known if key.lower() == name.lower()
        ]
        if not matches:
            advice = did_you_mean(name, [key for _, key in known])
            if written_module:
                raise MibError(f"{written_module} has no '{name}'{advice}")
            advice = advice or ": give its file under 'mibs', or write the OID in numbers"
            raise MibError(f"no MIB has '{name}'{advice}")
        objects = [self._object(*match) for match in (matches[:1] if written_module else matches)]
        if other := next((each for each in objects if each.oid != objects[0].oid), None):
            both = " or ".join(f"{each.module}::{each.name}" for each in (objects[0], other))
            raise MibError(f"'{name}' has two meanings: write {both}")
        return objects[0]

    def _named(self, written: str) -> list[Module]:
        """The user's module of this name, then the standard one."""
        known = [*self._files, *standard_modules(), *ALIASES]
        if (name := one_of(written, set(known))) is None:
            # Nearly all end in -MIB, which makes no two alike.
            stem = written.upper().removesuffix("-MIB")
            alike = (at for at in known if did_you_mean(stem, [at.removesuffix("-MIB")])[-1] == "?")
            advice = did_you_mean(written, alike)
            advice = advice if advice.endswith("?") else ""
            raise MibError(f"the module {written} is in no file under 'mibs'{advice}")
        return self._versions(name)

    def _versions(self, name: str) -> list[Module]:
        own = self._compile(self._files[name]).get(name) if name in self._files else None
        return list(filter(None, [own, standard_modules().get(ALIASES.get(name, name))]))

    def _that_may_define(self, name: str) -> list[Module]:
        if name in standard_modules()["SNMPv2-SMI"].definitions:
            return [standard_modules()["SNMPv2-SMI"]]
        own = [
            module
            for path in dict.fromkeys(self._files.values())
            if isinstance(self._modules.get(path), dict) or _line_of(name, path)
            for module in self._compile(path).values()
            if self._files.get(module.name) == path
        ]
        return [*own, *standard_modules().values()]

    def _compile(self, path: Path) -> dict[str, Module]:
        if path not in self._modules:
            try:
                modules = compiled(text) if _is_wanted(text := _read(path)) else []
                self._modules[path] = {module.name: module for module in modules}
            except Unreadable as error:
                self._modules[path] = MibError(f"cannot read the MIB {path}: {error}")
            except CompileError as error:
                self._modules[path] = MibError(f"cannot compile {path}:{error.line}: {error.cause}")
        result = self._modules[path]
        if isinstance(result, MibError):
            raise result
        return result

    def _object(self, module: Module, name: str, *, carried: bool = False) -> MibObject:
        definition = module.definitions[name]
        found = MibObject(module=module.name, name=name, oid=self._oid(module, name))
        if definition.syntax == NOTIFICATION and not carried:
            return replace(found, syntax=NOTIFICATION, objects=tuple(self._carried(module, name)))
        if self._ancestor_syntax(module, definition, 1) == TABLE:
            return replace(found, syntax=TABLE)
        served, labels, base = self._type(module, definition)
        return replace(
            found,
            syntax=base if base == "Opaque" else definition.syntax,
            type=served,
            labels=labels if served is SnmpType.INTEGER32 else {},
            units=definition.units,
            is_column=self._ancestor_syntax(module, definition, 2) == TABLE,
        )

    def _carried(self, module: Module, trap: str) -> Iterator[MibObject]:
        for name in module.definitions[trap].objects:
            # One from a module that is missing cannot be served by name either.
            with contextlib.suppress(MibError):
                yield self._object(*self._require(module, name, trap), carried=True)

    def _oid(self, module: Module, name: str) -> Oid:
        arcs: Oid = ()
        for _ in range(MAX_DEPTH):
            first, *rest = module.definitions[name].path
            arcs = (*(arc for arc in rest if isinstance(arc, int)), *arcs)
            if isinstance(first, int):
                return (first, *arcs)
            module, name = self._require(module, first, name)
        raise MibError(f"{self._where(module, name)}: '{name}' is defined below itself")

    def _ancestor_syntax(self, module: Module, definition: Definition, levels: int) -> str | None:
        for _ in range(levels):
            parent = definition.path[0] if len(definition.path) == 2 else None
            if not isinstance(parent, str) or not (found := self._seen_from(module, parent)):
                return None
            module, definition = found, found.definitions[parent]
        return definition.syntax

    def _type(
        self, module: Module, definition: Definition
    ) -> tuple[SnmpType | None, Mapping[str, int], str]:
        """Also the last syntax that its conventions lead to."""
        labels = definition.labels
        for _ in range(MAX_DEPTH):
            syntax = definition.syntax or ""
            if syntax in _TYPES:
                return _TYPES[syntax], labels or {}, syntax
            if syntax == "Opaque" or not (found := self._seen_from(module, syntax)):
                break
            module, definition = found, found.definitions[syntax]
            labels = labels or definition.labels
        return None, {}, syntax

    def _seen_from(self, module: Module, name: str) -> Module | None:
        """The module that defines a name which this one uses, imported or not."""
        if name in module.definitions:
            return module
        source = module.imports.get(name, "")
        if source and source not in self._files:
            source = one_of(source, self._files) or source
        standard = standard_modules()
        # A copy of a base module is not compiled for a name that is known without it.
        is_base = ALIASES.get(source, source) in standard
        imported = () if is_base and self._defining(name, standard) else self._versions(source)
        return next((each for each in imported if name in each.definitions), None) or (
            self._defining(name, standard)
        )

    @staticmethod
    def _defining(name: str, modules: Mapping[str, Module]) -> Module | None:
        return next((each for each in modules.values() if name in each.definitions), None)

    def _require(self, module: Module, name: str, user: str) -> tuple[Module, str]:
        found = self._seen_from(module, name)
        if found and found.definitions[name].path:
            return found, name
        source = module.imports.get(name)
        cause = "is not defined"
        if source and source not in self._files:
            cause = f"comes from {source}: give that module's file under 'mibs' too"
        raise MibError(f"{self._where(module, user)}: {user} needs '{name}', which {cause}")

    def _where(self, module: Module, name: str) -> str:
        path = self._files.get(module.name)
        return f"{path}:{_line_of(name, path) or 1}" if path else module.name


def _read(path: Path) -> str:
    return read_text(path, MAX_MIB_BYTES, lenient=True).text


def _is_wanted(text: str) -> bool:
    names = _HEADER.findall(text)
    return not names or not LANGUAGE_MODULES.issuperset(names)


def _files_in(folder: Path) -> Iterator[Path]:
    count = 0
    for parent, folders, names in os.walk(folder):
        folders[:] = sorted(name for name in folders if not name.startswith("."))
        for name in sorted(names):
            if (count := count + 1) > MAX_MIB_FILES:
                raise MibError(f"{folder} holds more than the limit of {MAX_MIB_FILES} files")
            if not name.startswith(".") and not name.endswith(("~", ".bak", ".orig")):
                yield Path(parent, name)


def _scanned(path: Path) -> bytes:
    """A file's bytes, fit to search for ASCII. Decoding a whole collection would be slow."""
    try:
        data = read_bytes(path, MAX_MIB_BYTES)
    except Unreadable:
        return b""
    return data.replace(b"\0", b"") if b"\0" in data[:4] else data


def _modules_in(path: Path) -> Iterator[str]:
    data, at = _scanned(path), 0
    while (at := data.find(b"DEFINITIONS", at + 1)) > 0:
        start = data.rfind(b"\n", 0, max(at - _HEADER_BYTES, 0)) + 1
        head = data[start : at + len("DEFINITIONS")].decode("ascii", "ignore").replace("\r", "\n")
        for match in _HEADER.finditer(head):
            if match.end() == len(head) and match[1] not in LANGUAGE_MODULES:
                yield match[1]


def _line_of(name: str, path: Path) -> int | None:
    """Where a file seems to define a name."""
    data, word = _scanned(path).lower(), name.lower().encode()
    clause = rb"\s+(?:object[\s-]|notification-type|trap-type|module-identity)"
    for match in re.finditer(re.escape(word) + clause, data) if word in data else ():
        if not re.match(rb"[\w-]", data[match.start() - 1 : match.start()]):
            return max(data.count(end, 0, match.start()) for end in (b"\n", b"\r")) + 1
    return None
