"""What a site file and a mapping need to know of a protocol."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from translator.core.capture.rules import CaptureRules
from translator.core.fields import Catalog, Field
from translator.core.schema import Settings


class BrokenProtocol(Exception):
    """A plug-in's protocol cannot be loaded. The message names it and says why."""


@dataclass(frozen=True, kw_only=True)
class ProtocolFacts:
    """A protocol's name, fields, defaults and device keys, without its driver."""

    name: str
    title: str
    fields: Catalog
    extra_field: Callable[[str], Field | None] | None = None
    """Makes the field for a lower-case name that `fields` lacks, if the protocol can read it."""
    field_keys: type[Settings] | None = None
    """If its mappings declare its fields: the keys of one, a `config.declared.keys.FieldKeys`."""
    baud: int
    timeout: float
    options: type[Settings] = Settings
    """The protocol's own device keys. Validators get the context {"link": LinkAddress}."""
    addresses: range | None = None
    """The bus addresses. None: the device has none, and needs its link to itself."""
    addresses_for: Callable[[Any], range] | None = None
    """Those among them that a device with these options can have."""
    default_address: int | None = None
    selector: Callable[[Any], str] | None = None
    """From the options, what tells devices on one link apart that have no address. No secret."""
    ignores_address: Callable[[Any], bool] | None = None
    """Whether a device with these options answers whatever its address: a bus can have one."""
    scheme: str | None = None
    """The only kind of link that it runs over. None: any stream of bytes."""
    udp: bool = False
    """Whether `link: udp://` is allowed."""
    credentials: frozenset[str] = frozenset()
    """Which of `username` and `password` it uses."""
    needs_password: bool = False
    capture_rules: CaptureRules = field(default_factory=CaptureRules)
    """Where its secrets are in raw bytes, and how a replay knows its requests."""
    default_stale_after: Callable[[str, Any], float | None] | None = None
    """Gets the link's scheme and the `options` instance. None keeps the general default."""
