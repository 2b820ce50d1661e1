"""The standard names that need no file, from standard.txt."""

from functools import cache
from pathlib import Path

from translator.config.mibs.module import NOTIFICATION, Definition, Module

LANGUAGE_MODULES = frozenset(
    {"SNMPv2-SMI", "SNMPv2-TC", "SNMPv2-CONF", "RFC1155-SMI", "RFC1065-SMI", "RFC-1212", "RFC-1215"}
)
"""They define the MIB language itself. A user's copy of one is passed over."""
ALIASES = {"RFC1213-MIB": "SNMPv2-MIB", "RFC1155-SMI": "SNMPv2-SMI", "RFC1628-MIB": "UPS-MIB"}


@cache
def standard_modules() -> dict[str, Module]:
    """The built-in modules, by name."""
    modules: dict[str, Module] = {}
    definitions: dict[str, Definition] = {}
    for line in Path(__file__).with_suffix(".txt").read_text().splitlines():
        if line.startswith("["):
            name, definitions = line.strip("[]"), {}
            modules[name] = Module(name, {}, definitions)
        elif line and not line.startswith("#"):
            name, *words = line.split()
            definitions[name] = _definition(*words)
    return modules


def _definition(place: str, syntax: str | None = None, *details: str) -> Definition:
    path = [int(step) if step.isdigit() else step for step in place.split(".") if step != "-"]
    if syntax == NOTIFICATION:
        return Definition(path, syntax, objects=details)
    pairs = [detail.split("=") for detail in details if "=" in detail]
    units = " ".join(detail for detail in details if "=" not in detail)
    return Definition(path, syntax, {label: int(n) for label, n in pairs} or None, units or None)
