"""The mappings that come with the program, and with its plug-ins."""

from pathlib import Path
from typing import Protocol, runtime_checkable

_PACKAGE = Path(__file__).parents[1]
# A wheel has them inside the package, and a checkout beside it.
_DATA = _PACKAGE / "data" if (_PACKAGE / "data").is_dir() else _PACKAGE.parent


def shipped_mappings() -> dict[str, Path]:
    """The files of the shipped mappings, by name."""
    return {path.stem: path for path in sorted((_DATA / "mappings").glob("*.yaml"))}


@runtime_checkable
class _WithPlugins(Protocol):
    def plugin_mappings(self) -> dict[str, Path]: ...


def plugin_mappings(protocols: object) -> dict[str, Path]:
    """Those of the plug-ins behind these protocols, if they come from the registry."""
    return protocols.plugin_mappings() if isinstance(protocols, _WithPlugins) else {}
