"""Turns the entries of `fields` into a catalog, and the sources that a driver polls."""

import re
from collections.abc import Mapping
from typing import NamedTuple

from translator.config.declared.keys import Declaration, FieldKeys
from translator.config.document import Place, is_null
from translator.config.fault import Fault, reported
from translator.config.names import OidNames, find_field, find_fields, folded, name_pattern
from translator.config.points import counter_values
from translator.config.validation import validate
from translator.core.fields import Catalog, Field, fill
from translator.core.limits import SUFFIX
from translator.core.sources import Source

MAX_DECLARED_FIELDS = 5000

_NAME = re.compile(r"[A-Za-z][A-Za-z0-9_.-]{0,63}")


class Declared(NamedTuple):
    """What a mapping's `fields` say."""

    catalog: Catalog
    sources: tuple[Source, ...] = ()
    faulty: frozenset[str] = frozenset()
    """The folded names of the entries that had errors or were removed: points pass them over."""


def read_fields(
    model: type[FieldKeys], entries: Mapping[str, Place], inherited: Catalog, names: OidNames
) -> Declared:
    """Read the fields that a mapping declares.

    `inherited` has the fields of a mapping for another protocol that this one extends.
    """
    made: dict[str, tuple[Field, Source, Place]] = {}
    faulty, unread = set(), set[str]()
    for template, place in entries.items():
        if place.value is not None and is_null(place.value):
            matches = name_pattern(template).match
            unread.update(filter(matches, made))
            if not any(map(matches, made)) and not find_fields(template, inherited):
                faulty.add(folded(template))  # it was a whole entry, whose points go with it
            continue
        faulty.add(folded(template))
        if (keys := validate(model, place)) is None:
            continue
        with reported():
            for index in counter_values(template, keys.counters, place):
                if len(made) >= MAX_DECLARED_FIELDS:
                    raise Fault(place, f"more than the limit of {MAX_DECLARED_FIELDS} fields")
                name = fill(template, index)
                _check_name(name, place)
                steps = {counter: at - keys.counters[counter][0] for counter, at in index.items()}
                at = Declaration(template, index, steps, place, names, find_field(name, inherited))
                earlier = made.get(folded(at.name))
                if earlier and earlier[2].document is place.document:
                    raise Fault(place, f"{at.name} is declared at {earlier[2]} too")
                made[folded(at.name)] = (*keys.declare(at), place)
            faulty.discard(folded(template))
    fields = {field.name: field for field, _, _ in made.values()}
    rules = [rule for rule in inherited.rules if rule.field not in fields]
    catalog = Catalog(({field.name: field for field in inherited} | fields).values(), rules)
    sources = tuple(source for name, (_, source, _) in made.items() if name not in unread)
    return Declared(catalog, sources, frozenset(faulty))


def _check_name(name: str, place: Place) -> None:
    if not _NAME.fullmatch(name):
        raise Fault(place, "a field's name is a letter, then up to 63 letters, digits, _ . or -")
    if name.lower().endswith(SUFFIX):
        raise Fault(place, f"names that end in {SUFFIX} are for limits: choose another")
