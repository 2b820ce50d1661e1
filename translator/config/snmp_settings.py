"""The site file's `snmp` section."""

from typing import Annotated, Literal

from pydantic import Field

from translator.config.scalars import AnyCase, Name, OidSetting, Secret, UserName, UsmKey
from translator.core.mapping import DEFAULT_ENTERPRISE
from translator.core.schema import Destination, ListenAddress, Network, OneOrMore, Settings

ClientAccess = Annotated[Literal["read", "write"], AnyCase]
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
