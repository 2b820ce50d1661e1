"""What is kept of a MIB module."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

NOTIFICATION = "NOTIFICATION"
TABLE = "SEQUENCE"
"""These two stand where an object has its syntax."""


class MibError(ValueError):
    """A name cannot be resolved, or a file cannot be compiled. The message is for the user."""


class Definition(NamedTuple):
    """One name of a module: a type if it has no `path`, else a place in the OID tree."""

    path: Sequence[str | int]
    """The parent's name, then arcs."""
    syntax: str | None = None
    """The name of its type. None for a plain node."""
    labels: Mapping[str, int] | None = None
    units: str | None = None
    objects: Sequence[str] = ()
    """What a notification carries."""


class Module(NamedTuple):
    """One compiled MIB module."""

    name: str
    imports: Mapping[str, str]
    """The module that each foreign name comes from."""
    definitions: Mapping[str, Definition]
