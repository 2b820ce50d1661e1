"""Reads one entry of `devices`."""

import re
from collections.abc import Mapping
from dataclasses import replace
from fnmatch import fnmatchcase
from os.path import abspath
from typing import Annotated

from pydantic import AfterValidator, Field, PlainValidator, WithJsonSchema

from translator.config.corrections import CorrectionKeys, read_corrections
from translator.config.document import Map, Place
from translator.config.extra_fields import polled_extras
from translator.config.limits import LimitKeys, with_limits
from translator.config.line_keys import LineKeys
from translator.config.mapping import MappingLoader
from translator.config.mapping_format import OrderSetting
from translator.config.model import Device, ModbusOffline, Polling, SnmpOffline
from translator.config.names import find_field, unknown_field
from translator.config.scalars import NAME_PATTERN, NAME_RULE, AnyCase, Secret
from translator.config.snmp_settings import DisplayText
from translator.config.validation import keys_of, respell_keys, validate
from translator.config.wire_keys import wire_keys
from translator.core.fields import Catalog
from translator.core.gathered import SITE
from translator.core.giving_way import giving_way
from translator.core.mapping import Order
from translator.core.protocol import ProtocolFacts
from translator.core.schema import Duration, ModbusListen, Network, OneOrMore, SnmpListen
from translator.links.address import NO_LINK, LinkAddress, LinkSettings, parse_link

HIGHEST_UNIT = 247
DEFAULT_UNIT = 255
DEFAULT_STALE_AFTER = 15.0
SHORTEST_POLL = 0.05
MAX_GAP_SECONDS = 2.0


def _unit(number: int) -> int:
    if HIGHEST_UNIT < number < DEFAULT_UNIT:
        raise ValueError(f"a unit is 1 to {HIGHEST_UNIT}, or {DEFAULT_UNIT}")
    return number


class DeviceKeys(LineKeys):
    """The keys that a device of any protocol can have."""

    id: Annotated[int, Field(ge=1, le=2**31 - 1)]
    """Unique: the row in SNMP tables, and the Modbus unit unless `modbus_unit` is given."""
    mapping: str
    """A shipped mapping's name, or a path."""
    link: Annotated[LinkAddress, PlainValidator(parse_link), WithJsonSchema({"type": "string"})]
    """A serial port's path, tcp:// or rfc2217://HOST:PORT, or another kind of link."""
    accept_from: OneOrMore[Network] = ()
    """The addresses that may dial in to a listen:// link."""
    address: int | None = None
    """On a bus. Default: the protocol's."""
    baud: Annotated[int, Field(ge=50, le=4_000_000)] | None = None
    """Default: the protocol's."""
    rs485: bool = False
    """Switch the adapter's direction, for one that does not do so itself."""
    poll: Duration = 2.0
    stale_after: Duration | None = None
    """How long a value is served unconfirmed. Default: 15s, or three polls if that is longer."""
    timeout: Duration | None = None
    """For one reply. Default: the protocol's."""
    gap: Duration | None = None
    """Quiet time before each request, for a unit that is deaf just after it has answered."""
    username: Annotated[str, Field(min_length=1, max_length=255)] | None = None
    password: Secret | None = None
    correct: Mapping[str, CorrectionKeys] = {}
    """By field or pattern: how this unit's values differ from the true ones."""
    writable: OneOrMore[str] = ()
    """Fields that clients may write. A * never matches a guarded field."""
    limits: dict[str, LimitKeys | None] = Field(default_factory=dict)
    """Alarm limits, by a field's name or a pattern. The most specific entry wins, whole."""
    snmp_listen: OneOrMore[SnmpListen] = ()
    snmp_offline: Annotated[SnmpOffline, AnyCase] = "status"
    location: DisplayText | None = None
    """Its sysLocation. Default: that of the `snmp` section."""
    contact: DisplayText | None = None
    """Its sysContact. Default: that of the `snmp` section."""
    attached_devices: DisplayText = ""
    """What a UPS feeds, as upsIdentAttachedDevices."""
    hide_deep_test: bool = False
    """Never name a deep test in upsTestId. NUT 2.8.0 shuts nothing down once it has seen one."""
    modbus_listen: OneOrMore[ModbusListen] = ()
    modbus_unit: Annotated[int, Field(ge=1, le=DEFAULT_UNIT), AfterValidator(_unit)] | None = None
    """1 to 247, or 255 for clients that ask for no particular unit."""
    modbus_order: OrderSetting = Order.ABCD
    modbus_offline: Annotated[ModbusOffline, AnyCase] = "exception"


class GatheringKeys(DeviceKeys):
    """Those of a device whose mapping has `protocol: site`."""

    link: Annotated[LinkAddress, PlainValidator(parse_link)] = NO_LINK


_POLLING_KEYS = frozenset(
    {
        *("link", "accept_from", "address", "baud", "rs485", "poll", "stale_after", "timeout"),
        *("gap", "username", "password", "correct", "writable", *keys_of(LineKeys)),
    }
)


def read_devices(
    entries: Place, mappings: MappingLoader, protocols: Mapping[str, ProtocolFacts]
) -> dict[str, Device]:
    """Those without errors, in the file's order."""
    gathering = [name for name in giving_way(entries.value) if _gathers(entries[name], mappings)]
    found = {
        name: read_device(name, entries[name], mappings, protocols)
        for name in giving_way(entries.value)
        if name not in gathering
    }
    # Each point that is gathered from a faulty device would only repeat its error.
    if all(found.values()):
        mappings.devices = {name: device.fields for name, device in found.items() if device}
        found |= {name: read_device(name, entries[name], mappings, protocols) for name in gathering}
    return {name: device for name in entries.value if (device := found.get(name))}


def _gathers(place: Place, mappings: MappingLoader) -> bool:
    respell_keys(place, ["mapping"])
    named = place["mapping"]
    chain = mappings.chain(named.value, named) if isinstance(named.value, str) else None
    return chain is not None and chain.protocol is SITE


def read_device(
    name: str, place: Place, mappings: MappingLoader, protocols: Mapping[str, ProtocolFacts]
) -> Device | None:
    """One checked device, or None once its errors are reported."""
    if not re.fullmatch(NAME_PATTERN, name):
        place.error(NAME_RULE)
    named = place["mapping"]
    mapping = mappings.load(named.value, named) if isinstance(named.value, str) else None
    if mapping is None:
        # Without the protocol, any of their keys may be right.
        anyones = [key for protocol in protocols.values() for key in keys_of(protocol.options)]
        model = DeviceKeys if named.value is None else GatheringKeys
        validate(model, place, elsewhere=[*anyones, "limits"])
        return None
    protocol = protocols.get(mapping.protocol, SITE)
    theirs = set(keys_of(protocol.options))
    if str(place["link"].value).strip().lower().startswith("listen:"):
        theirs.discard("accept_from")
    model = GatheringKeys if protocol is SITE else DeviceKeys
    keys = validate(model, place, elsewhere={*theirs, "limits"})
    # A plug-in may have a key of its own by that name.
    fields = mapping.fields if "limits" in theirs else with_limits(mapping.fields, place["limits"])
    if keys is None:
        return None
    writable = _writable(keys.writable, mapping.fields, place["writable"])
    polling = _polling(keys, protocol, place)
    if polling is None:
        return None
    polling = replace(
        polling, sources=mapping.sources, extra_fields=polled_extras(protocol, mapping)
    )
    return Device(
        name=name,
        id=keys.id,
        protocol=protocol,
        mapping=mapping,
        polling=polling,
        writable=writable,
        corrections=read_corrections(keys.correct, place["correct"], mapping.fields),
        wire_keys=wire_keys(place, polling),
        snmp_listen=keys.snmp_listen,
        snmp_offline=keys.snmp_offline,
        location=keys.location,
        contact=keys.contact,
        attached_devices=keys.attached_devices,
        hide_deep_test=keys.hide_deep_test,
        modbus_listen=keys.modbus_listen,
        modbus_unit=keys.modbus_unit or (keys.id if keys.id <= HIGHEST_UNIT else None),
        modbus_order=keys.modbus_order,
        modbus_offline=keys.modbus_offline,
        own_fields=None if fields is mapping.fields else fields,
    )


def _polling(keys: DeviceKeys, protocol: ProtocolFacts, place: Place) -> Polling | None:
    if protocol is SITE:
        for key in _POLLING_KEYS & keys.model_fields_set:
            place[key].error(
                f"a device that gathers others' values is not polled: leave '{key}' out"
            )
        link_settings = LinkSettings(NO_LINK, baud=0)
        return Polling(
            link=link_settings,
            address=None,
            poll=keys.poll,
            stale_after=DEFAULT_STALE_AFTER,
            timeout=0,
        )
    link = keys.link
    if link.scheme == "serial":
        link = replace(link, location=abspath(place.document.path.parent / link.location))
    _check_link(keys, place)
    _check_against_protocol(keys, protocol, place)
    assert isinstance(place.value, Map)
    others = set(place.value) - set(keys_of(protocol.options))
    options = validate(protocol.options, place, elsewhere=others, context={"link": link})
    if options is None:
        return None
    if protocol.addresses_for and keys.address in (protocol.addresses or ()):
        allowed = protocol.addresses_for(options)
        if keys.address not in allowed:
            place["address"].error(f"'address' must be {allowed[0]} to {allowed[-1]} on this link")
    stale_after = keys.stale_after
    if stale_after is None:
        usual = protocol.default_stale_after and protocol.default_stale_after(link.scheme, options)
        stale_after = max(usual or DEFAULT_STALE_AFTER, 3 * keys.poll)
    if keys.poll < SHORTEST_POLL:
        place["poll"].error("poll: 50ms is the shortest")
    elif stale_after <= keys.poll:
        advice = f"or values would vanish between polls; {3 * keys.poll:g}s would do"
        place["stale_after"].error(f"stale_after must be longer than poll, {advice}")
    if keys.gap and keys.gap > MAX_GAP_SECONDS:
        place["gap"].error(f"gap: {MAX_GAP_SECONDS:g}s is the longest; most units need under 100ms")
    return Polling(
        link=LinkSettings(
            link, keys.baud or protocol.baud, keys.rs485, keys.line, keys.accept_from
        ),
        address=protocol.default_address if keys.address is None else keys.address,
        poll=keys.poll,
        stale_after=stale_after,
        timeout=keys.timeout or protocol.timeout,
        gap=keys.gap or 0.0,
        username=keys.username,
        password=keys.password,
        options=options,
    )


def _check_link(keys: DeviceKeys, place: Place) -> None:
    link = keys.link
    if keys.rs485 and link.scheme != "serial":
        place["rs485"].error("rs485 is for a local serial port; set it on the device server")
    elif keys.rs485 and keys.rts:
        place["rts"].error("rs485 switches RTS for each request: leave 'rts' out")
    for key in sorted({"dtr", "rts"} & keys.model_fields_set):
        if not link.sets_line:
            place[key].error(f"{key} needs a local port or rfc2217://; set it on the device server")
    if link.scheme == "listen" and not keys.accept_from:
        place["link"].error("a listen:// link needs 'accept_from': the device server's address")
    elif link.scheme != "listen" and keys.accept_from:
        place["accept_from"].error("accept_from goes with a listen:// link")


def _check_against_protocol(keys: DeviceKeys, protocol: ProtocolFacts, place: Place) -> None:
    name, addresses = protocol.name, protocol.addresses
    if protocol.scheme and keys.link.scheme != protocol.scheme:
        place["link"].error(f"{name} needs a link such as {protocol.scheme}://192.0.2.1")
    elif keys.link.scheme == "snmp" and not protocol.scheme:
        place["link"].error(f"{name} does not run over SNMP")
    elif keys.link.scheme == "udp" and not protocol.udp:
        place["link"].error(f"{name} does not run over UDP")
    if addresses is None:
        if keys.address is not None:
            place["address"].error(f"a {name} device has no bus address")
    elif (protocol.default_address if keys.address is None else keys.address) not in addresses:
        place["address"].error(f"'address' must be {addresses[0]} to {addresses[-1]} for {name}")
    for key in sorted(({"username", "password"} & keys.model_fields_set) - protocol.credentials):
        place[key].error(f"{name} has no use for a {key}")
    if protocol.needs_password and keys.password is None:
        place.warn(f"a {name} device stays offline until it is given a 'password'")


def _writable(patterns: tuple[str, ...], catalog: Catalog, listed: Place) -> frozenset[str]:
    opened: set[str] = set()
    for position, pattern in enumerate(patterns):
        place = listed[position]
        if "*" in pattern:
            matched = [catalog[name] for name in catalog.names() if fnmatchcase(name, pattern)]
            names = {field.name for field in matched if field.writable and not field.guarded}
            if not names:
                guarded = next((field.name for field in matched if field.guarded), None)
                advice = f"; a guarded field such as {guarded} must be named" if guarded else ""
                if not matched and pattern != pattern.lower():
                    advice = "; in a pattern that opens fields, letter case counts"
                place.warn(f"'{pattern}' opens no field{advice}")
            opened |= names
        elif (field := find_field(pattern, catalog)) is None:
            place.error(unknown_field(pattern, catalog))
        elif not field.writable:
            place.error(f"{pattern} can only be read")
        else:
            opened.add(field.name)
    return frozenset(opened)
