"""A checked site. Servers and drivers are built from this, never from YAML."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Annotated, Literal

from pydantic import Field, SecretStr

from translator.config.scalars import AnyCase, Name, OidSetting, Secret, UserName, UsmKey
from translator.core.mapping import DEFAULT_ENTERPRISE, DeviceMapping, Order
from translator.core.protocol import ProtocolFacts
from translator.core.schema import (
    Destination,
    Endpoint,
    ListenAddress,
    Network,
    OneOrMore,
    Settings,
)
from translator.links.address import LinkSettings

ClientAccess = Annotated[Literal["read", "write"], AnyCase]
SnmpOffline = Literal["status", "silent"]
ModbusOffline = Literal["exception", "sentinel", "hold"]
DisplayText = Annotated[str, Field(max_length=255)]


class Community(Settings):
    name: Secret
    sources: OneOrMore[Network] | None = Field(None, alias="from")
    """Addresses that may use it. Default: anyone."""
    access: ClientAccess = "read"
    device: Name | None = None
    """Confines it to this device's view."""


class User(Settings):
    """Held to the level that its keys give: authNoPriv, or authPriv with `priv`."""

    name: UserName
    auth: Annotated[Literal["sha1", "sha224", "sha256", "sha384", "sha512"], AnyCase]
    auth_key: UsmKey
    priv: Annotated[Literal["aes128", "aes256"], AnyCase] | None = None
    priv_key: UsmKey | None = None
    access: ClientAccess = "read"
    device: Name | None = None
    """Confines it to this device's view."""


class Receiver(Settings):
    """Where notifications go: with `community` as v2c or v1, with `user` as v3."""

    to: Destination
    community: Secret | None = None
    user: str | None = None
    version: Annotated[Literal["v1", "v2c"], AnyCase] | None = None
    """With a community. Default: v2c."""
    inform: bool = False


class SnmpSettings(Settings):
    listen: OneOrMore[ListenAddress] = ()
    name: DisplayText | None = None
    """The appliance's sysName. Default: the host's name."""
    location: DisplayText = ""
    contact: DisplayText = ""
    enterprise: OidSetting = DEFAULT_ENTERPRISE
    """What `private` stands for in mappings."""
    communities: OneOrMore[Community] = ()
    users: OneOrMore[User] = ()
    notify: OneOrMore[Receiver] = ()


class ModbusSettings(Settings):
    listen: OneOrMore[ListenAddress] = ()
    read_from: OneOrMore[Network] | None = None
    """Default: anyone."""
    write_from: OneOrMore[Network] = ()
    """Default: no one."""
    max_connections: Annotated[int, Field(ge=1, le=10000)] = 256
    """At this many, the longest-idle connection is closed for a new one."""


class HttpSettings(Settings):
    listen: OneOrMore[ListenAddress] = ()
    password: Secret | None = None
    """Needed off loopback. Any user name goes with it."""
    allow_no_password: bool = False
    """Serve the page off loopback to anyone."""


@dataclass(frozen=True, kw_only=True)
class Polling:
    """All that a driver depends on: a reload that leaves it equal leaves the driver running."""

    link: LinkSettings
    address: int | None
    poll: float
    stale_after: float
    timeout: float
    username: str | None = None
    password: SecretStr | None = None
    options: Settings = field(default_factory=Settings)
    """An instance of the protocol's `options`."""


@dataclass(frozen=True, kw_only=True)
class Device:
    name: str
    id: int
    protocol: ProtocolFacts
    mapping: DeviceMapping
    polling: Polling
    writable: frozenset[str] = frozenset()
    """Fields' own names, with wildcards resolved."""
    snmp_listen: tuple[Endpoint, ...] = ()
    snmp_offline: SnmpOffline = "status"
    modbus_listen: tuple[Endpoint, ...] = ()
    """Listeners that serve it in place of `modbus.listen`. Devices may share one."""
    modbus_unit: int | None = None
    """None: not on Modbus."""
    modbus_order: Order = Order.ABCD
    modbus_offline: ModbusOffline = "exception"


@dataclass(frozen=True, kw_only=True)
class Site:
    path: Path
    state_dir: Path
    devices: Mapping[str, Device]
    snmp: SnmpSettings = field(default_factory=SnmpSettings)
    modbus: ModbusSettings = field(default_factory=ModbusSettings)
    http: HttpSettings = field(default_factory=HttpSettings)

    @property
    def device_count(self) -> str:
        return f"{len(self.devices)} device{'' if len(self.devices) == 1 else 's'}"

    def modbus_listeners(self) -> dict[Endpoint, list[Device]]:
        """A device with a `modbus_listen` of its own is served there alone."""
        listeners: dict[Endpoint, list[Device]] = {at: [] for at in self.modbus.listen}
        for device in self.devices.values():
            if device.modbus_unit is not None:
                for endpoint in device.modbus_listen or self.modbus.listen:
                    listeners.setdefault(endpoint, []).append(device)
        return listeners
