"""The site file's `snmp` section."""

import re
from typing import Annotated, Literal

from pydantic import Field, PlainValidator, WithJsonSchema

from translator.config.scalars import AnyCase, Name, OidSetting, Secret, UserName, UsmKey
from translator.config.spellings import ACCESS, AUTH_PROTOCOLS, PRIV_PROTOCOLS, SNMP_VERSIONS
from translator.core.mapping import DEFAULT_ENTERPRISE
from translator.core.schema import (
    Duration,
    Network,
    OneOrMore,
    Settings,
    SnmpDestination,
    SnmpListen,
)

MIN_MESSAGE_BYTES, MAX_MESSAGE_BYTES = 484, 65507
"""What every SNMP program must take, and what UDP can carry."""


def parse_engine_id(written: object) -> bytes:
    """Hex digits as SNMP tools print them: with 0x, spaces or colons, or without."""
    digits = re.sub(r"^0x|[\s:-]", "", str(written).strip().lower())
    if not re.fullmatch(r"(?:[0-9a-f]{2}){5,32}", digits):
        raise ValueError("an engine id is 5 to 32 bytes in hex, as in 0x80001f880501020304")
    if set(digits) in ({"0"}, {"f"}):
        raise ValueError("an engine id cannot be all 00 or all ff")
    return bytes.fromhex(digits)


AuthProtocol = Literal["md5", "sha1", "sha224", "sha256", "sha384", "sha512"]
PrivProtocol = Literal["des", "aes128", "aes192", "aes256", "aes192c", "aes256c"]
ClientAccess = Annotated[Literal["read", "write"], ACCESS]
DisplayText = Annotated[str, Field(max_length=255)]
EngineId = Annotated[bytes, PlainValidator(parse_engine_id), WithJsonSchema({"type": "string"})]
MessageSize = Annotated[int, Field(ge=MIN_MESSAGE_BYTES, le=MAX_MESSAGE_BYTES)]
SnmpOffline = Literal["status", "silent"]
NoticeKind = Literal[
    "start", "authentication", "status", "alarm", "warning", "event", "change", "ups", "mapping"
]


class _Client(Settings):
    access: ClientAccess = "read"
    device: Name | None = None
    """Confines it to this device's view."""
    offline: Annotated[SnmpOffline, AnyCase] | None = None
    """How an offline device answers it. Default: the device's `snmp_offline`."""
    ups_status_only: bool = False
    """For apcupsd: a UPS shows no measurements, and is silent unless its status is known."""
    max_message_size: MessageSize | None = None
    """In bytes. Default: that of the `snmp` section."""


class Community(_Client):
    """A v1 and v2c community."""

    name: Secret
    sources: OneOrMore[Network] | None = Field(None, alias="from")
    """Addresses that may use it. Default: anyone."""


class User(_Client):
    """An SNMPv3 user. It must ask at the level of its keys: authNoPriv, or authPriv with `priv`."""

    name: UserName
    auth: Annotated[AuthProtocol, AUTH_PROTOCOLS]
    auth_key: UsmKey
    priv: Annotated[PrivProtocol, PRIV_PROTOCOLS] | None = None
    """aes192c and aes256c are Cisco's forms."""
    priv_key: UsmKey | None = None


class Receiver(Settings):
    """Where notifications go: with `community` as v2c or v1, with `user` as v3."""

    to: SnmpDestination
    community: Secret | None = None
    user: str | None = None
    version: Annotated[Literal["v1", "v2c"], SNMP_VERSIONS] | None = None
    """With a community. Default: v2c."""
    inform: bool = False
    retry_for: Duration = 600.0
    """How long to keep trying an inform, or a trap that cannot be sent."""
    devices: OneOrMore[Name] | None = None
    """Only these devices' notifications, and the gateway's own. Default: all."""
    kinds: OneOrMore[Annotated[NoticeKind, AnyCase]] | None = None
    """Only these kinds of notification. Default: all."""
    device_context: bool | None = None
    """Name the device as the v3 context, or as COMMUNITY@DEVICE. Default: only with a user."""
    heartbeat: Duration | None = None
    """Send translatorHeartbeat this often."""


class SnmpSettings(Settings):
    """The SNMP agent, its clients and its receivers."""

    listen: OneOrMore[SnmpListen] = ()
    name: DisplayText | None = None
    """The gateway's sysName. Default: the host's name."""
    location: DisplayText = ""
    contact: DisplayText = ""
    enterprise: OidSetting = DEFAULT_ENTERPRISE
    """What `private` stands for in mappings."""
    engine_id: EngineId | None = None
    """The SNMPv3 engine id, in hex. Default: one that is made at the first start."""
    max_message_size: MessageSize = MAX_MESSAGE_BYTES
    """The largest answer, in bytes."""
    authentication_traps: bool = False
    """Send authenticationFailure when a request has a wrong community, user or key."""
    communities: OneOrMore[Community] = ()
    users: OneOrMore[User] = ()
    notify: OneOrMore[Receiver] = ()
