"""The standard groups about the gateway itself: system, snmp (RFC 3418), and those of SNMPv3."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import Any, NamedTuple, TypeVar

from translator.config.snmp_settings import SnmpSettings
from translator.core.conversion import Oid
from translator.core.gateway import Gateway
from translator.core.mapping import SnmpType
from translator.snmp import ber
from translator.snmp.engine_id import EngineIdentity
from translator.snmp.messages import MAX_DECODED_BYTES
from translator.snmp.statistics import (
    ENABLE_AUTHENTICATION_TRAPS,
    SNMP_GROUP,
    V3_GROUPS,
    Statistics,
)
from translator.snmp.tree import Leaf

Source = TypeVar("Source")

_SYSTEM: Oid = (1, 3, 6, 1, 2, 1, 1)
_SNMP_ENGINE: Oid = (1, 3, 6, 1, 6, 3, 10, 2, 1)
_END_TO_END_AND_APPLICATIONS = 72
_ENABLED, _DISABLED = 1, 2


class SystemTexts(NamedTuple):
    """sysContact, sysName and sysLocation."""

    contact: str
    name: str
    location: str


def constant(value: bytes) -> Callable[[object], bytes]:
    """A leaf's `read` for a value that never changes."""
    return lambda _: value


def system_group(
    gateway: Gateway,
    description: str,
    object_id: Oid,
    texts: Callable[[Source], SystemTexts],
) -> list[Leaf[Source]]:
    """The system group, which every view has."""
    return [
        Leaf(oid=(*_SYSTEM, 1, 0), read=constant(ber.text(description))),
        Leaf(oid=(*_SYSTEM, 2, 0), read=constant(ber.object_id(object_id))),
        Leaf(oid=(*_SYSTEM, 3, 0), read=lambda _: ber.ticks(gateway.uptime), live=True),
        Leaf(oid=(*_SYSTEM, 4, 0), read=lambda source: ber.text(texts(source).contact)),
        Leaf(oid=(*_SYSTEM, 5, 0), read=lambda source: ber.text(texts(source).name)),
        Leaf(oid=(*_SYSTEM, 6, 0), read=lambda source: ber.text(texts(source).location)),
        Leaf(oid=(*_SYSTEM, 7, 0), read=constant(ber.integer(_END_TO_END_AND_APPLICATIONS))),
    ]


def standard_groups(
    settings: SnmpSettings, engine: EngineIdentity | None, statistics: Statistics
) -> Iterator[Leaf[Any]]:
    """The snmp group and, with an engine, its identity and its counters."""

    def count(name: bytes, _: object) -> bytes | None:
        return ber.fitted(statistics[name], SnmpType.COUNTER32)

    for name in (*SNMP_GROUP, *(V3_GROUPS if engine else ())):
        yield Leaf(oid=ber.oid_of(name), read=partial(count, name), live=True)
    traps = _ENABLED if settings.authentication_traps else _DISABLED
    yield Leaf(oid=ENABLE_AUTHENTICATION_TRAPS, read=constant(ber.integer(traps)))
    if engine:
        max_size = min(settings.max_message_size, MAX_DECODED_BYTES)
        yield Leaf(oid=(*_SNMP_ENGINE, 1, 0), read=constant(ber.octets(engine.id)))
        yield Leaf(oid=(*_SNMP_ENGINE, 2, 0), read=lambda _: ber.integer(engine.boots), live=True)
        yield Leaf(oid=(*_SNMP_ENGINE, 3, 0), read=lambda _: ber.integer(engine.time), live=True)
        yield Leaf(oid=(*_SNMP_ENGINE, 4, 0), read=constant(ber.integer(max_size)))
