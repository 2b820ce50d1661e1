"""Finds protocols by name: our own, and other packages' through an entry point."""

import importlib
import pkgutil
from collections.abc import Iterator, Mapping
from functools import cached_property
from importlib.metadata import EntryPoint, entry_points

import translator.protocols
from translator.protocols.protocol import Protocol

ENTRY_POINT_GROUP = "translator.protocols"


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
        if name in self._own:
            protocol = importlib.import_module(f"translator.protocols.{name}").PROTOCOL
        else:
            protocol = self._others[name].load()
        if not isinstance(protocol, Protocol):
            raise TypeError(f"the entry point {name} is no translator Protocol")
        return protocol

    def __iter__(self) -> Iterator[str]:
        return iter([*self._own, *self._others])

    def __len__(self) -> int:
        return len(self._own) + len(self._others)


PROTOCOLS = Registry()
