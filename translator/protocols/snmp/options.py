"""The device keys of an SNMP device."""

import hashlib
from typing import Annotated, Literal, Self

import pydantic

from translator.config.scalars import AnyCase, Secret, UserName, UsmKey
from translator.config.snmp_settings import AuthProtocol, PrivProtocol, User
from translator.config.spellings import Spellings
from translator.core.schema import Settings

DEFAULT_COMMUNITY = "public"

_VERSIONS = Spellings({"v1": "1", "v2c": "2c 2 v2", "v3": "3"})
_OF_A_USER = ("auth", "auth_key", "priv", "priv_key", "context")


class Credentials(Settings):
    """A community for v1 and v2c, or a user for v3."""

    community: Secret | None = None
    """Default: public."""
    version: Annotated[Literal["v1", "v2c", "v3"], _VERSIONS] | None = None
    """Default: v2c, or v3 with a user."""
    user: UserName | None = None
    """For SNMPv3."""
    auth: Annotated[AuthProtocol, AnyCase] | None = None
    """Such as sha256."""
    auth_key: UsmKey | None = None
    """The user's passphrase for `auth`."""
    priv: Annotated[PrivProtocol, AnyCase] | None = None
    """Such as aes128."""
    priv_key: UsmKey | None = None
    """The user's passphrase for `priv`."""
    context: Annotated[str, pydantic.Field(max_length=32)] = ""
    """The SNMPv3 context's name."""

    @pydantic.model_validator(mode="after")
    def _check(self) -> Self:
        if self.user is None:
            if key := next((key for key in _OF_A_USER if getattr(self, key)), None):
                raise ValueError(f"'{key}' goes with a 'user'")
            if self.version == "v3":
                raise ValueError("SNMPv3 needs a 'user'")
        elif self.community or self.version not in (None, "v3"):
            raise ValueError("a 'user' means SNMPv3: leave 'community' and 'version' out")
        for key in ("auth", "priv"):
            if (getattr(self, key) is None) != (getattr(self, f"{key}_key") is None):
                raise ValueError(f"'{key}' and '{key}_key' go together")
        if self.priv and not self.auth:
            raise ValueError("'priv' needs 'auth' too")
        return self

    @property
    def community_bytes(self) -> bytes:
        return (self.community.get_secret_value() if self.community else DEFAULT_COMMUNITY).encode()

    @property
    def keyed_user(self) -> User | None:
        """None for a community, and for a user that has no keys."""
        if not (self.user and self.auth and self.auth_key):
            return None
        return User(
            name=self.user,
            auth=self.auth,
            auth_key=self.auth_key,
            priv=self.priv,
            priv_key=self.priv_key,
        )


class Options(Credentials):
    """The device keys of this protocol."""

    max_oids: Annotated[int, pydantic.Field(ge=1, le=100)] = 24
    """In one request. It is halved for a device that cannot take so many."""

    def selector(self) -> str:
        """One agent may stand for several devices. Four digits of a hash give no community away."""
        if self.user:
            return f"{self.user}/{self.context}"
        name, _, device = self.community_bytes.partition(b"@")
        return f"{hashlib.sha256(name).hexdigest()[:4]}@{device.decode()}"

    @property
    def private_keys(self) -> tuple[str, ...]:
        """Those that a capture leaves out: one of a user replays as v2c."""
        return (*_OF_A_USER, "version") if self.user else ()
