"""A checked site. Servers and drivers are built from this, never from YAML."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from ssl import SSLContext
from typing import Annotated, Literal

from pydantic import Field, SecretStr

from translator.config.bacnet_settings import BacnetSettings
from translator.config.rtu_settings import RtuPort
from translator.config.scalars import Secret
from translator.config.snmp_settings import SnmpOffline as SnmpOffline
from translator.config.snmp_settings import SnmpSettings as SnmpSettings
from translator.config.write_access import WriteFrom
from translator.core.corrections import Correction
from translator.core.fields import Catalog
from translator.core.mapping import DeviceMapping, Order
from translator.core.protocol import ProtocolFacts
from translator.core.schema import (
    Endpoint,
    HttpListen,
    ModbusListen,
    Network,
    OneOrMore,
    Settings,
)
from translator.core.sources import Source
from translator.links.address import LinkSettings

ModbusOffline = Literal["exception", "sentinel", "hold"]


class ModbusSettings(Settings):
    """The `modbus` section: where the server listens, and who may read and write."""

    listen: OneOrMore[ModbusListen] = ()
    read_from: OneOrMore[Network] | None = None
    """Default: anyone."""
    write_from: WriteFrom = ()
    """Default: no one."""
    max_connections: Annotated[int, Field(ge=1, le=10000)] = 256
    """At this many, the longest-idle connection is closed for a new one."""
    rtu: Annotated[OneOrMore[RtuPort], Field(max_length=64)] = ()
    """Serial ports, and listeners for RTU frames over TCP. They serve what `listen` does."""

    @property
    def shared_ports(self) -> list[str]:
        """Where the devices are served that have no `modbus_listen`."""
        return [*map(str, self.listen), *(str(port.listen or port.link) for port in self.rtu)]


class TlsSettings(Settings):
    """The status page's certificate. Paths are relative to the site file."""

    certificate: str
    """A PEM file: the certificate, then any intermediate ones."""
    key: str
    """A PEM file: the private key, with no passphrase."""


class HttpSettings(Settings):
    """The `http` section: where the status page listens, and who may see it."""

    listen: OneOrMore[HttpListen] = ()
    password: Secret | None = None
    """Needed off loopback. Any user name goes with it."""
    allow_no_password: bool = False
    """Serve the page off loopback to anyone."""
    tls: TlsSettings | None = None
    """Serve HTTPS in place of HTTP."""


@dataclass(frozen=True, kw_only=True)
class Polling:
    """All that a driver depends on: a reload that leaves it equal leaves the driver running."""

    link: LinkSettings
    address: int | None
    poll: float
    stale_after: float
    timeout: float
    gap: float = 0.0
    """Seconds of quiet on the link before each request."""
    username: str | None = None
    password: SecretStr | None = None
    options: Settings = field(default_factory=Settings)
    """An instance of the protocol's `options`."""
    extra_fields: tuple[str, ...] = ()
    """The mapping's fields that the protocol's `extra_field` made. The driver polls them too."""
    sources: tuple[Source, ...] = ()
    """Where the device keeps the fields that its mapping declares."""


@dataclass(frozen=True, kw_only=True)
class Device:
    """One checked entry of `devices`."""

    name: str
    id: int
    protocol: ProtocolFacts
    mapping: DeviceMapping
    polling: Polling
    writable: frozenset[str] = frozenset()
    """Fields' own names, with wildcards resolved."""
    corrections: Mapping[str, Correction] = field(default_factory=dict)
    """By the fields' own names."""
    wire_keys: Mapping[str, object] = field(default_factory=dict)
    """Its keys that a capture shows, as written. None is a secret."""
    snmp_listen: tuple[Endpoint, ...] = ()
    snmp_offline: SnmpOffline = "status"
    location: str | None = None
    contact: str | None = None
    attached_devices: str = ""
    hide_deep_test: bool = False
    modbus_listen: tuple[Endpoint, ...] = ()
    """Listeners that serve it in place of `modbus.listen`. Devices may share one."""
    modbus_unit: int | None = None
    """None: not on Modbus."""
    modbus_order: Order = Order.ABCD
    modbus_offline: ModbusOffline = "exception"
    own_fields: Catalog | None = None
    """The mapping's catalog, extended by the device's keys. None if they add nothing."""

    @cached_property
    def place(self) -> str:
        """Where its equipment is, which stays the same when the device is renamed."""
        return f"{self.protocol.name} {self.polling.link.address} {self.on_link}"

    @property
    def on_link(self) -> int | str | None:
        """Which of its link's devices it is."""
        selector = self.protocol.selector
        return selector(self.polling.options) if selector else self.polling.address

    @property
    def fields(self) -> Catalog:
        """All the fields that the device can have."""
        return self.mapping.fields if self.own_fields is None else self.own_fields


@dataclass(frozen=True, kw_only=True)
class Site:
    """One checked site file."""

    path: Path
    state_dir: Path
    devices: Mapping[str, Device]
    snmp: SnmpSettings = field(default_factory=SnmpSettings)
    modbus: ModbusSettings = field(default_factory=ModbusSettings)
    http: HttpSettings = field(default_factory=HttpSettings)
    bacnet: BacnetSettings | None = None
    tls: SSLContext | None = None
    """Made from the files of `http.tls` when the site was read."""

    @property
    def device_count(self) -> str:
        return f"{len(self.devices)} device{'' if len(self.devices) == 1 else 's'}"

    def writable_action(self) -> str | None:
        """One action that a client may fire, for messages. None if there is none."""
        return next(
            (
                f"{name} on {device.name}"
                for device in self.devices.values()
                for name in sorted(device.writable)
                if device.fields[name].action
            ),
            None,
        )

    def shared_modbus_devices(self) -> list[Device]:
        """Those that `modbus.listen` and `modbus.rtu` serve."""
        on_modbus = (device for device in self.devices.values() if device.modbus_unit is not None)
        return [device for device in on_modbus if not device.modbus_listen]

    @cached_property
    def snmp_listeners(self) -> dict[Endpoint, str | None]:
        """Each address and port, and the name of the device that has it to itself."""
        own = {at: name for name, device in self.devices.items() for at in device.snmp_listen}
        return dict.fromkeys(self.snmp.listen) | own

    def modbus_listeners(self) -> dict[Endpoint, list[Device]]:
        """A device with a `modbus_listen` of its own is served there alone."""
        return self._modbus_listeners

    @cached_property
    def _modbus_listeners(self) -> dict[Endpoint, list[Device]]:
        listeners: dict[Endpoint, list[Device]] = {at: [] for at in self.modbus.listen}
        for device in self.devices.values():
            if device.modbus_unit is not None:
                for endpoint in device.modbus_listen or self.modbus.listen:
                    listeners.setdefault(endpoint, []).append(device)
        return listeners
