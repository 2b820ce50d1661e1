"""Device keys that give settings by field, where a key is a field's name or a pattern with `*`."""

import functools
from collections.abc import Callable

from translator.config.document import Map, Place
from translator.config.names import COUNTER, find_fields, unknown_field
from translator.core.fields import Catalog, Field


def assign(
    entries: Place, catalog: Catalog, unfit: Callable[[str, Field], str | None]
) -> dict[str, str]:
    """Match names and patterns to fields.

    For each field that the keys of `entries` cover, the most specific key.

    A name beats any pattern, and a longer pattern a shorter one. `unfit` gets a key and a field,
    and says why that entry cannot apply to it: a pattern skips the field, and a name is an error.
    """
    assert isinstance(entries.value, Map)
    chosen: dict[str, str] = {}
    for key in sorted(entries.value, key=_specificity, reverse=True):
        place, matched = entries[key], _matching(key, catalog)
        fit = [field for field in matched if unfit(key, field) is None]
        if not matched and "*" not in key:
            place.error(unknown_field(key, catalog))
        elif not matched:
            place.error(f"'{key}' matches no field: `translator fields` lists them")
        elif not fit:
            place.error(unfit(key, matched[0]) or "")
        for field in fit:
            rival = chosen.setdefault(field.name, key)
            if rival != key and _specificity(rival) == _specificity(key):
                place.error(f"'{rival}' and '{key}' both cover {field.name}: keep one", "rival")
    return chosen


def _specificity(key: str) -> tuple[bool, int]:
    literal = COUNTER.sub("", key).replace("*", "")
    return (True, 0) if literal == key else (False, len(literal))


# A site may give hundreds of devices the same pattern.
_matching = functools.lru_cache(maxsize=256)(find_fields)
