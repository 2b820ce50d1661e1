"""Reads mapping files."""

import os
from collections.abc import Collection, Mapping
from pathlib import Path
from typing import Any, NamedTuple

from translator.config.clashes import check_addresses, check_oids
from translator.config.computed import with_computed
from translator.config.declared.keys import FieldKeys
from translator.config.declared.reader import Declared, read_fields
from translator.config.document import Document, Map, Place, is_null, read_document
from translator.config.extra_fields import with_extra_fields
from translator.config.fault import reported
from translator.config.gathered import gathered_catalog, only_used
from translator.config.mapping_format import MappingKeys
from translator.config.mibs.module import MibError
from translator.config.names import OidNames, find_fields, folded
from translator.config.point_set import PointSet
from translator.config.problems import Problem, Problems, did_you_mean
from translator.config.shipped import plugin_mappings, shipped_mappings
from translator.config.shipped_summary import shipped_summary
from translator.config.spare import without_displaced
from translator.config.spellings import one_of
from translator.config.summary import read_summary
from translator.config.text_file import Unreadable
from translator.config.validation import check_version, validate
from translator.core.conversion import Oid
from translator.core.fields import Catalog, Field
from translator.core.gathered import SITE
from translator.core.limits import with_limit_fields
from translator.core.mapping import DEFAULT_ENTERPRISE, DeviceMapping
from translator.core.protocol import BrokenProtocol, ProtocolFacts
from translator.core.summary import Summary

MAX_EXTENDS_FILES = 8
SECTIONS = ("version", "fields", "computed", "points", "change", "add", "summary")


class Chain(NamedTuple):
    """A mapping file and those that it extends, the base first."""

    protocol: ProtocolFacts
    files: list[tuple[Place, MappingKeys]]
    fields_from: ProtocolFacts | None = None
    """Another protocol, whose fields a device of this one stands in for."""

    def latest(self, key: str) -> Any:
        return next(filter(None, (getattr(keys, key) for _, keys in reversed(self.files))), None)

    def entries(self, section: str) -> dict[str, Place]:
        """A section's entries by name. A later file's replaces an earlier one's whole."""
        found: dict[str, tuple[str, Place]] = {}
        for root, _ in self.files:
            place = root[section]
            if place.value is not None and not isinstance(place.value, Map):
                wanted = (
                    "keys and values" if section == "summary" else "a field's name for each key"
                )
                place.error(f"'{section}' takes {wanted}")
                continue
            own: dict[str, str] = {}
            for name in place.value or ():
                if (first := own.setdefault(folded(name), name)) != name and section == "fields":
                    place[name].error(f"{name} is declared at {place[first]} too, as {first}")
                found[folded(name)] = name, place[name]
        return dict(found.values())


class MappingLoader:
    """Reads each file once, however many devices name it."""

    def __init__(self, protocols: Mapping[str, ProtocolFacts], enterprise: Oid) -> None:
        self.devices: Mapping[str, Catalog] | None = None
        """What `protocol: site` can gather. None outside a site."""
        self._protocols = protocols
        self._enterprise = enterprise
        self._shipped = {**plugin_mappings(protocols), **shipped_mappings()}
        self._located: dict[tuple[Path, str], tuple[Path, str]] = {}
        self._chains: dict[str, Chain | None] = {}
        self._loaded: dict[str, tuple[DeviceMapping, PointSet] | None] = {}

    def chain(self, written: str, named_at: Place) -> Chain | None:
        path, key = self._locate(written, named_at)
        if key not in self._chains:
            self._chains[key] = self._read(path, named_at, ())
        return self._chains[key]

    def load(self, written: str, named_at: Place) -> DeviceMapping | None:
        """A mapping with errors is still returned where it can be, for the site's own checks."""
        loaded = self.load_with_points(written, named_at)
        return loaded[0] if loaded else None

    def load_with_points(
        self, written: str, named_at: Place
    ) -> tuple[DeviceMapping, PointSet] | None:
        path, key = self._locate(written, named_at)
        if key not in self._loaded:
            chain = self.chain(written, named_at)
            loaded = chain and self.build(path.stem, chain, named_at)
            if loaded and any(each and each[0].name == path.stem for each in self._loaded.values()):
                named_at.error(f"another mapping of this site is called '{path.stem}': rename one")
            self._loaded[key] = loaded or None
        return self._loaded[key]

    def _locate(self, written: str, named_at: Place) -> tuple[Path, str]:
        """The file and its identity. Thousands of devices name the same few."""
        if (asked := (named_at.document.path, written)) not in self._located:
            path = self._find(written, named_at)
            self._located[asked] = path, _identity(path)
        return self._located[asked]

    def _find(self, written: str, named_at: Place) -> Path:
        own = named_at.document.path.parent / written
        name = written if os.path.isfile(own) else one_of(written, self._shipped)
        return self._shipped.get(name or "") or own

    def _read(self, path: Path, named_at: Place, extended_by: tuple[str, ...]) -> Chain | None:
        if _identity(path) in extended_by:
            named_at.error(f"'extends' goes round in a circle, back to {path.name}")
            return None
        if len(extended_by) >= MAX_EXTENDS_FILES:
            named_at.error(f"'extends' goes through more than {MAX_EXTENDS_FILES} files")
            return None
        try:
            root = read_document(path, named_at.document.problems)
        except Unreadable as error:
            advice = "" if path.suffix else did_you_mean(path.name, self._shipped)
            named_at.error(f"cannot read the mapping {path}: {error}{advice}")
            return None
        return self.chain_of(root, named_at, extended_by) if root else None

    def chain_of(
        self, root: Place, named_at: Place, extended_by: tuple[str, ...] = ()
    ) -> Chain | None:
        """The chain that ends in a document which has been read."""
        if not check_version(root):
            return None
        keys = validate(MappingKeys, root, elsewhere=SECTIONS)
        if keys is None:
            return None
        if keys.extends is None:
            protocol = self._protocol(keys.protocol, root, named_at)
            other = keys.fields_from and self._protocol(keys.fields_from, root, named_at)
            return Chain(protocol, [(root, keys)], other or None) if protocol else None
        extended_by = (*extended_by, _identity(root.document.path))
        base = self._read(self._find(keys.extends, root), root["extends"], extended_by)
        if keys.fields_from:
            root["fields_from"].error("'extends' brings the fields: leave 'fields_from' out")
        if base and keys.protocol and not one_of(keys.protocol, [base.protocol.name]):
            protocol = self._protocol(keys.protocol, root, named_at)
            if protocol and protocol.field_keys and len(base.protocol.fields):
                base = Chain(protocol, base.files, base.protocol)
            elif protocol:
                root["protocol"].error(f"{keys.extends} is a mapping for {base.protocol.name}")
        return base and base._replace(files=[*base.files, (root, keys)])

    def _protocol(self, written: str | None, root: Place, named_at: Place) -> ProtocolFacts | None:
        if written is None:
            root.error("a mapping needs 'protocol' or 'extends'")
            return None
        known = list(dict.fromkeys([*self._protocols, SITE.name]))
        if (name := one_of(written, known)) is None:
            root["protocol"].error(f"unknown protocol '{written}'{did_you_mean(written, known)}")
            return None
        try:
            return self._protocols.get(name, SITE)
        except BrokenProtocol as error:
            named_at.error(str(error))
            return None

    def build(
        self, name: str, chain: Chain, named_at: Place
    ) -> tuple[DeviceMapping, PointSet] | None:
        """The mapping that a chain gives, checked."""
        names = self._oid_names(chain)
        declared = self._declared(chain, named_at, names) if names else None
        if declared is None or names is None:
            return None
        catalog, faulty = with_computed(declared.catalog, chain.entries("computed"))
        faulty |= declared.faulty
        points, sys_object_id = PointSet(with_limit_fields(catalog), names, faulty), None
        for root, keys in chain.files:
            points.apply(root)
            if keys.sys_object_id:
                with reported():
                    sys_object_id = names.oid(keys.sys_object_id, root["sys_object_id"]).oid
        placed = without_displaced(points.placed)
        check_oids(placed.values(), self._enterprise)
        check_addresses(placed.values())
        served = [each.point.field for each in placed.values()]
        summary = _summary(chain, with_limit_fields(catalog), served, faulty)
        used = [*placed, *(summary.field_names() if summary else ())]
        catalog = catalog.extended(field for field in served if field.name not in catalog)
        mapping = DeviceMapping(
            name=name,
            protocol=chain.protocol.name,
            description=chain.latest("description") or chain.protocol.title,
            fields=only_used(catalog, used) if chain.protocol is SITE else catalog,
            points={field: each.point for field, each in placed.items()},
            sys_object_id=sys_object_id,
            sys_descr=chain.latest("sys_descr"),
            vacated=points.vacated,
            sources=declared.sources,
            summary=summary,
        )
        return mapping, points

    def fields_of(self, chain: Chain, named_at: Place) -> Catalog | None:
        """All that its points can name, but for `.limit` fields."""
        names = self._oid_names(chain)
        declared = self._declared(chain, named_at, names) if names else None
        return with_computed(declared.catalog, chain.entries("computed"))[0] if declared else None

    def _declared(self, chain: Chain, named_at: Place, names: OidNames) -> Declared | None:
        """The protocol's fields, or those that `fields` declares."""
        protocol, entries = chain.protocol, chain.entries("fields")
        if not (protocol.field_keys and issubclass(protocol.field_keys, FieldKeys)):
            for root, _ in chain.files:
                for key in {"fields", "fields_from"} & root.value.keys():
                    root[key].error(f"{protocol.name} has fields of its own: leave '{key}' out")
            catalog = self._catalog(chain, named_at)
            return None if catalog is None else Declared(catalog)
        inherited = (chain.fields_from or protocol).fields
        declared = read_fields(protocol.field_keys, entries, inherited, names)
        if not any(source.readable for source in declared.sources):
            place, needs = chain.files[-1][0]["fields"], "'fields', with one that can be read"
            if not (declared.faulty and place.document.problems.errors):
                place.error(f"a mapping for {protocol.name} needs {needs}")
            return None
        return declared

    def _catalog(self, chain: Chain, named_at: Place) -> Catalog | None:
        """The fields that are there before `computed`."""
        sections = [root[key].value for root, _ in chain.files for key in SECTIONS]
        try:
            if chain.protocol is not SITE:
                return with_extra_fields(chain.protocol, sections)
            if self.devices is None:
                raise ValueError("a mapping with 'protocol: site' needs its site: give --site")
            return gathered_catalog(sections, self.devices)
        except ValueError as error:
            named_at.error(str(error))
            return None

    def _oid_names(self, chain: Chain) -> OidNames | None:
        """None after an error in a MIB file, which each name from it would only repeat."""
        names, is_sound = OidNames(self._enterprise), True
        for root, keys in chain.files:
            for position, written in enumerate(keys.mibs):
                try:
                    names.mibs.add(root.document.path.parent / written)
                except MibError as error:
                    root["mibs"][position].error(str(error))
                    is_sound = False
        return names if is_sound else None


def _summary(
    chain: Chain, catalog: Catalog, served: list[Field], faulty: Collection[str]
) -> Summary | None:
    """The chain's own, or else that of a shipped mapping for the same fields."""
    if not (parts := chain.entries("summary")):
        protocol = (chain.fields_from or chain.protocol).name
        parts = shipped_summary(protocol, {field.family for field in served})
        return read_summary(parts, catalog, lambda _: True) if parts else None
    removed = {folded(name) for name, at in chain.entries("fields").items() if is_null(at.value)}

    def is_excused(name: str) -> bool:
        if chain.fields_from and find_fields(name, with_limit_fields(chain.fields_from.fields)):
            return True
        return folded(name) in removed or folded(name) in faulty

    return read_summary(parts, catalog, is_excused)


def _identity(path: Path) -> str:
    return os.path.realpath(str(path).replace("\0", ""))


def named_alone(name_or_path: str | Path) -> Place:
    """Where a mapping is named when no file names it."""
    written = str(name_or_path)
    return Place(Document(Path(Path(written).name), "", Problems()), written, 1)


def load_mapping(
    name_or_path: str | Path,
    protocols: Mapping[str, ProtocolFacts],
    enterprise: Oid = DEFAULT_ENTERPRISE,
) -> tuple[DeviceMapping, list[Problem]]:
    """One mapping on its own, and its warnings. Raises ConfigError."""
    named_at = named_alone(name_or_path)
    mapping = MappingLoader(protocols, enterprise).load(named_at.value, named_at)
    warnings = named_at.document.problems.conclude()
    assert mapping is not None
    return mapping, warnings
