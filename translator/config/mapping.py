"""Reads mapping files."""

import os
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path

from translator.config.bindings import reported, resolve_oid
from translator.config.clashes import check_addresses, check_oids
from translator.config.document import Document, Map, Place, is_null, read_document
from translator.config.mapping_format import MappingKeys
from translator.config.points import PlacedPoint, PointReader, matching_fields, unknown_field
from translator.config.problems import Problem, Problems, did_you_mean
from translator.config.shipped import shipped_mappings
from translator.config.spare import without_displaced
from translator.config.text_file import Unreadable
from translator.config.validation import check_version, validate
from translator.core.conversion import Oid
from translator.core.fields import Catalog
from translator.core.limits import with_limit_fields
from translator.core.mapping import DEFAULT_ENTERPRISE, DeviceMapping
from translator.core.protocol import ProtocolFacts

LONGEST_EXTENDS_CHAIN = 8


@dataclass(frozen=True)
class _Draft:
    protocol: ProtocolFacts
    description: str
    fields: Catalog
    sys_object_id: Oid | None = None
    sys_descr: str | None = None
    points: dict[str, PlacedPoint] = field(default_factory=dict)


class MappingLoader:
    """Reads each file once, however many devices name it."""

    def __init__(self, protocols: Mapping[str, ProtocolFacts], enterprise: Oid) -> None:
        self._protocols = protocols
        self._enterprise = enterprise
        self._shipped = shipped_mappings()
        self._loaded: dict[str, DeviceMapping | None] = {}

    def load(self, written: str, named_at: Place) -> DeviceMapping | None:
        """A mapping with errors is still returned where it can be, for the site's own checks."""
        path = self._find(written, named_at)
        if (key := _identity(path)) not in self._loaded:
            draft = self._read(path, named_at, ())
            mapping = None if draft is None else self._finish(path, draft)
            if mapping and any(
                other and other.name == path.stem for other in self._loaded.values()
            ):
                named_at.error(f"another mapping of this site is called '{path.stem}': rename one")
            self._loaded[key] = mapping
        return self._loaded[key]

    def _find(self, written: str, named_at: Place) -> Path:
        return self._shipped.get(written) or named_at.document.path.parent / written

    def _finish(self, path: Path, draft: _Draft) -> DeviceMapping:
        draft = replace(draft, points=without_displaced(draft.points))
        used = [placed.point.field for placed in draft.points.values()]
        check_oids(draft.points.values(), self._enterprise)
        check_addresses(draft.points.values())
        return DeviceMapping(
            name=path.stem,
            protocol=draft.protocol.name,
            description=draft.description,
            fields=draft.fields.extended(at for at in used if at.name not in draft.fields),
            points={name: placed.point for name, placed in draft.points.items()},
            sys_object_id=draft.sys_object_id,
            sys_descr=draft.sys_descr,
        )

    def _read(self, path: Path, named_at: Place, extended_by: tuple[str, ...]) -> _Draft | None:
        if _identity(path) in extended_by:
            named_at.error(f"'extends' goes round in a circle, back to {path.name}")
            return None
        if len(extended_by) >= LONGEST_EXTENDS_CHAIN:
            named_at.error(f"'extends' goes through more than {LONGEST_EXTENDS_CHAIN} files")
            return None
        try:
            root = read_document(path, named_at.document.problems)
        except Unreadable as error:
            advice = "" if path.suffix else did_you_mean(path.name, self._shipped)
            named_at.error(f"cannot read the mapping {path}: {error}{advice}")
            return None
        if root is None or not check_version(root):
            return None
        keys = validate(MappingKeys, root, elsewhere=("version", "points"))
        draft = keys and self._base(keys, root, (*extended_by, _identity(path)))
        if not keys or not draft:
            return None
        draft = replace(
            draft,
            description=keys.description or draft.description,
            sys_descr=keys.sys_descr or draft.sys_descr,
        )
        if keys.sys_object_id:
            with reported():
                oid = resolve_oid(keys.sys_object_id, self._enterprise, root["sys_object_id"])
                draft = replace(draft, sys_object_id=oid)
        self._add_points(draft, root["points"])
        return draft

    def _base(self, keys: MappingKeys, root: Place, chain: tuple[str, ...]) -> _Draft | None:
        if keys.extends is not None:
            base = self._read(self._find(keys.extends, root), root["extends"], chain)
            if base and keys.protocol not in (None, base.protocol.name):
                root["protocol"].error(f"{keys.extends} is a mapping for {base.protocol.name}")
            return base
        if keys.protocol is None:
            root.error("a mapping needs 'protocol' or 'extends'")
        elif keys.protocol not in list(self._protocols):
            advice = did_you_mean(keys.protocol, self._protocols)
            root["protocol"].error(f"unknown protocol '{keys.protocol}'{advice}")
        else:
            protocol = self._protocols[keys.protocol]
            return _Draft(protocol, protocol.title, protocol.fields)
        return None

    def _add_points(self, draft: _Draft, entries: Place) -> None:
        if entries.value is None:
            return
        if not isinstance(entries.value, Map):
            entries.error("'points' takes a field's name for each key")
            return
        catalog, points = with_limit_fields(draft.fields), draft.points
        inherited = {name for name, old in points.items() if old.point.snmp or old.point.modbus}
        for name in [name for name, old in points.items() if old.point.template in entries.value]:
            del points[name]
        reader = PointReader(catalog, self._enterprise)
        own: dict[str, PlacedPoint] = {}
        for template, entry in entries.value.items():
            place = entries[template]
            if is_null(entry):
                names = matching_fields(template, catalog)
                if not names:
                    place.error(unknown_field(template, catalog))
                elif entry is None:
                    place.warn(f"{template} is not served: give it bindings, or write null")
                for name in names:
                    points.pop(name, None)
                continue
            for placed in reader.read(template, place):
                name = placed.point.field.name
                if own.setdefault(name, placed) is not placed:
                    advice = "one point can take a list of bindings"
                    place.error(f"{name} is mapped at {own[name].place} too; {advice}", "twice")
        for name, (point, place) in own.items():
            if name in inherited and not (point.snmp or point.modbus):
                lost = f"{point.template} replaces the inherited point whole"
                place.warn(f"{lost}, and is no longer served: give its 'snmp' and 'modbus' too")
            points.pop(name, None)
        points.update(own)


def _identity(path: Path) -> str:
    return os.path.realpath(str(path).replace("\0", ""))


def load_mapping(
    name_or_path: str | Path,
    protocols: Mapping[str, ProtocolFacts],
    enterprise: Oid = DEFAULT_ENTERPRISE,
) -> tuple[DeviceMapping, list[Problem]]:
    """One mapping on its own, and its warnings. Raises ConfigError."""
    problems, written = Problems(), str(name_or_path)
    named_at = Place(Document(Path(Path(written).name), "", problems), written, 1)
    mapping = MappingLoader(protocols, enterprise).load(written, named_at)
    warnings = problems.conclude()
    assert mapping is not None
    return mapping, warnings
