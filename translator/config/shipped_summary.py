"""Finds the shipped summary that suits a mapping which has none of its own."""

import functools
from collections.abc import Collection

from translator.config.document import Map, Place, read_document
from translator.config.problems import Problems
from translator.config.shipped import shipped_mappings


def shipped_summary(protocol: str, served: Collection[str]) -> dict[str, Place]:
    """That of the protocol's shipped mapping which serves most of these families of fields."""
    roots = [root for root in _roots() if root["protocol"].value == protocol]
    best = max(roots, key=lambda root: len(root["points"].value.keys() & served), default=None)
    return {key: best["summary"][key] for key in best["summary"].value} if best else {}


@functools.cache
def _roots() -> list[Place]:
    """Not those that declare their fields: one Modbus device says nothing of another."""
    roots = (read_document(path, Problems()) for path in shipped_mappings().values())
    whole = [root for root in roots if root and not root.value.keys() & {"extends", "fields"}]
    return [root for root in whole if isinstance(root["summary"].value, Map)]
