"""Device keys that give settings by field, where a key is a field's name or a pattern with `*`."""

import functools
import re
from collections.abc import Callable

from translator.config.document import Map, Place
from translator.config.problems import did_you_mean
from translator.core.fields import Catalog, Field


def assign(
    entries: Place, catalog: Catalog, unfit: Callable[[str, Field], str | None]
) -> dict[str, str]:
    """For each field that the keys of `entries` cover, the most specific key.

    A name beats any pattern, and a longer pattern a shorter one. `unfit` gets a key and a field,
    and says why that entry cannot apply to it: a pattern skips the field, and a name is an error.
    """
    assert isinstance(entries.value, Map)
    chosen: dict[str, str] = {}
    for key in sorted(entries.value, key=_specificity, reverse=True):
        place, matched = entries[key], _matching(key, catalog)
        fit = [field for field in matched if unfit(key, field) is None]
        if not matched and "*" not in key:
            place.error(f"unknown field '{key}'{did_you_mean(key, catalog.names())}")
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
    return (False, len(key.replace("*", ""))) if "*" in key else (True, 0)


@functools.lru_cache(maxsize=256)  # a site may give hundreds of devices the same pattern
def _matching(key: str, catalog: Catalog) -> list[Field]:
    if key in catalog:
        return [catalog[key]]
    # Each star takes the least that will do, for good, so that many stars cost no backtracking.
    first, *rest = map(re.escape, key.split("*"))
    middle = "".join(f"(?>.*?{part})" for part in rest[:-1])
    pattern = re.compile(f"{first}{middle}.*{rest[-1]}" if rest else first, re.IGNORECASE)
    return list(dict.fromkeys(catalog[name] for name in catalog.names() if pattern.fullmatch(name)))
