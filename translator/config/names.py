"""Finds the field, label or OID that a file means."""

import fnmatch
import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from weakref import WeakKeyDictionary

from translator.config.document import Place
from translator.config.fault import Fault
from translator.config.mibs.library import MibLibrary
from translator.config.mibs.oids import NamedOid, read_instance, read_oid
from translator.config.problems import did_you_mean
from translator.config.spellings import one_of
from translator.core.conversion import Oid
from translator.core.fields import Catalog, Field
from translator.core.mapping import DEFAULT_ENTERPRISE

COUNTER = re.compile(r"<(\w+)>")

_FOLDED: WeakKeyDictionary[Catalog, dict[str, Field]] = WeakKeyDictionary()


def folded(name: str) -> str:
    """A field's name without letter case and leading zeros."""
    return re.sub(r"(?<![0-9])0+(?=[0-9])", "", name.strip().lower())


def name_pattern(written: str) -> re.Pattern[str]:
    """Matches the folded names that a name with `*` or counters stands for."""
    marked = COUNTER.sub("#", folded(written), count=4)
    return re.compile(fnmatch.translate(marked).replace(r"\#", r"\d+"))


def find_field(written: str, catalog: Catalog) -> Field | None:
    """Find a field by name or alias, in any letter case, with or without leading zeros."""
    return catalog.get(written) or _by_folded_name(catalog).get(folded(written))


def find_fields(written: str, catalog: Catalog) -> list[Field]:
    """Those that a name or a pattern stands for, each once."""
    if found := find_field(written, catalog):
        return [found]
    matches, by_name = name_pattern(written).match, _by_folded_name(catalog)
    return list(dict.fromkeys(entry for name, entry in by_name.items() if matches(name)))


def unknown_field(name: str, catalog: Catalog, others: Iterable[str] = ()) -> str:
    """The message for a name that is no field, with advice."""
    advice = did_you_mean(name, [*catalog.names(), *others])
    advised = re.findall(r"'([^']*)'", advice)
    shapes = {re.sub(r"\d+", "<n>", each) for each in advised}
    if len(advised) > 1 and len(shapes) == 1:
        # Any one number would be a guess.
        advice = f"; did you mean '{shapes.pop()}', with a number for <n>?"
    if "/" not in name and all("/" in each.name for each in catalog) and not advice.endswith("?"):
        advice = ": another device's field is DEVICE/FIELD"
    return f"unknown field '{name}'{advice}"


def read_label(written: str, field: Field, place: Place) -> str:
    """The field's own spelling of a label."""
    if not field.labels:
        raise Fault(place, f"{field.name} has no labels: it is a {field.kind}")
    if (label := one_of(written, field.labels.values())) is None:
        advice = did_you_mean(written, field.labels.values())
        raise Fault(place, f"{field.name} has no label '{written}'{advice}")
    return label


def _by_folded_name(catalog: Catalog) -> dict[str, Field]:
    if catalog not in _FOLDED:
        _FOLDED[catalog] = {folded(name): catalog[name] for name in catalog.names()}
    return _FOLDED[catalog]


@dataclass(frozen=True)
class OidNames:
    """What the names in one mapping's OIDs stand for. Its methods raise Fault."""

    enterprise: Oid = DEFAULT_ENTERPRISE
    mibs: MibLibrary = field(default_factory=MibLibrary)

    def oid(self, written: str, place: Place) -> NamedOid:
        try:
            return read_oid(written, self.mibs, self.enterprise)
        except ValueError as error:
            raise Fault(place, str(error)) from None

    def instance(self, written: str, place: Place) -> NamedOid:
        """The OID of one value, with the MIB's object if it is given by name."""
        try:
            return read_instance(written, self.mibs, self.enterprise)
        except ValueError as error:
            raise Fault(place, str(error)) from None
