"""The system group (RFC 3418), which every view has."""

from collections.abc import Callable
from typing import TypeVar

from translator.config.snmp_settings import SnmpSettings
from translator.core.conversion import Oid
from translator.core.gateway import Gateway
from translator.snmp import ber
from translator.snmp.tree import Leaf

Source = TypeVar("Source")

_SYSTEM: Oid = (1, 3, 6, 1, 2, 1, 1)
_END_TO_END_AND_APPLICATIONS = 72


def constant(value: bytes) -> Callable[[object], bytes]:
    return lambda _: value


def system_group(
    gateway: Gateway,
    settings: SnmpSettings,
    description: str,
    object_id: Oid,
    name: Callable[[Source], str],
) -> list[Leaf[Source]]:
    return [
        Leaf(oid=(*_SYSTEM, 1, 0), read=constant(ber.text(description))),
        Leaf(oid=(*_SYSTEM, 2, 0), read=constant(ber.object_id(object_id))),
        Leaf(oid=(*_SYSTEM, 3, 0), read=lambda _: ber.ticks(gateway.uptime), live=True),
        Leaf(oid=(*_SYSTEM, 4, 0), read=constant(ber.text(settings.contact))),
        Leaf(oid=(*_SYSTEM, 5, 0), read=lambda source: ber.text(name(source))),
        Leaf(oid=(*_SYSTEM, 6, 0), read=constant(ber.text(settings.location))),
        Leaf(oid=(*_SYSTEM, 7, 0), read=constant(ber.integer(_END_TO_END_AND_APPLICATIONS))),
    ]
