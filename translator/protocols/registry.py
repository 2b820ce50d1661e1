"""Finds protocols by name: our own, and other packages' through an entry point."""

import contextlib
import importlib
import importlib.util
import pkgutil
from collections.abc import ItemsView, Iterator, Mapping, ValuesView
from functools import cached_property
from importlib.metadata import EntryPoint, entry_points
from pathlib import Path

import translator.protocols
from translator.core.protocol import BrokenProtocol
from translator.protocols.protocol import Protocol

ENTRY_POINT_GROUP = "translator.protocols"
MAX_CAUSE_CHARACTERS = 300


class Registry(Mapping[str, Protocol]):
    """A protocol is imported only when it is asked for."""

    @cached_property
    def _own(self) -> list[str]:
        modules = pkgutil.iter_modules(translator.protocols.__path__)
        return [module.name for module in modules if module.ispkg and module.name != "base"]

    @cached_property
    def _others(self) -> dict[str, EntryPoint]:
        offered = entry_points(group=ENTRY_POINT_GROUP)
        return {entry.name: entry for entry in offered if entry.name not in self._own}

    def __getitem__(self, name: str) -> Protocol:
        """Raises BrokenProtocol for a plug-in that cannot be loaded."""
        if name in self._own:
            own: Protocol = importlib.import_module(f"translator.protocols.{name}").PROTOCOL
            return own
        entry = self._others[name]
        plugin = f"the plug-in for protocol '{name}' ({entry.value})"
        try:
            protocol = entry.load()
        except (Exception, SystemExit) as error:
            cause = f"{type(error).__name__}: {error}"[:MAX_CAUSE_CHARACTERS]
            raise BrokenProtocol(f"{plugin} cannot be loaded: {cause}") from error
        if not isinstance(protocol, Protocol):
            raise BrokenProtocol(f"{plugin} is no translator Protocol")
        return protocol

    def __contains__(self, name: object) -> bool:
        return name in self._own or name in self._others

    def items(self) -> ItemsView[str, Protocol]:
        """Without the plug-ins that cannot be loaded. So is `values`."""
        return self._working().items()

    def values(self) -> ValuesView[Protocol]:
        return self._working().values()

    def plugin_mappings(self) -> dict[str, Path]:
        """The files in a folder `mappings` of each plug-in's package. No plug-in is imported."""
        return {
            path.stem: path
            for entry in self._others.values()
            for folder in _folders_of(entry)
            for path in sorted(folder.glob("mappings/*.yaml"))
        }

    def _working(self) -> dict[str, Protocol]:
        working = {}
        for name in self:
            with contextlib.suppress(BrokenProtocol):
                working[name] = self[name]
        return working

    def __iter__(self) -> Iterator[str]:
        return iter([*self._own, *self._others])

    def __len__(self) -> int:
        return len(self._own) + len(self._others)


def _folders_of(entry: EntryPoint) -> Iterator[Path]:
    """From the top of the plug-in's package down to its module."""
    try:
        top, *inner = entry.module.split(".")
        spec = importlib.util.find_spec(top)
    except (AttributeError, ImportError, ValueError):
        return
    if spec and spec.submodule_search_locations is None and spec.origin:
        yield Path(spec.origin).parent
    for location in (spec and spec.submodule_search_locations) or ():
        yield from (Path(location, *inner[:depth]) for depth in range(len(inner) + 1))


PROTOCOLS = Registry()
