"""Who may see which view. Both read paths and SET go by this."""

from collections.abc import Callable, Iterable, Mapping
from functools import lru_cache, partial
from typing import NamedTuple

from translator.config.snmp_settings import Community, SnmpOffline, SnmpSettings, User
from translator.core.schema import is_within
from translator.snmp.device import ServedDevice
from translator.snmp.gateway_view import ServedGateway

MAX_CACHED_ADDRESSES = 256

Served = ServedGateway | ServedDevice


class Denied(Exception):
    """A client may not have this view. The text says why, and quotes nothing that it sent."""


class OutsideView(Denied):
    """A true community or user, asking for a device that it may not have."""


class NoSuchDevice(Denied):
    """A true community or user, asking for a device that the site does not have."""


class Grant(NamedTuple):
    """What a community or user may do, and how it is answered."""

    may_write: bool
    device: bytes | None
    offline: SnmpOffline | None
    ups_status_only: bool
    max_message_size: int
    allows: Callable[[str], bool] | None = None


def _grant(client: Community | User, settings: SnmpSettings) -> Grant:
    device = client.device.encode() if client.device else None
    max_size = client.max_message_size or settings.max_message_size
    grant = Grant(
        client.access == "write", device, client.offline, client.ups_status_only, max_size
    )
    if isinstance(client, User) or client.sources is None:
        return grant
    allows = partial(is_within, networks=client.sources)
    return grant._replace(allows=lru_cache(MAX_CACHED_ADDRESSES)(allows))


class Access:
    """Finds a request's grant and view. `listener` is the device whose own address was asked."""

    def __init__(
        self, settings: SnmpSettings, own: ServedGateway, devices: Mapping[str, ServedDevice]
    ) -> None:
        self._communities = {
            community.name.get_secret_value().encode(): _grant(community, settings)
            for community in settings.communities
        }
        self._users = {user.name.encode(): _grant(user, settings) for user in settings.users}
        self._views: dict[bytes, Served] = {name.encode(): d for name, d in devices.items()}
        self._views[b""] = own
        self._granted: dict[tuple[bytes, bytes | None], tuple[Grant, Served]] = {}
        """What `by_community` has let in: at most each community with each view and listener."""

    def renew(self, devices: Iterable[ServedDevice]) -> None:
        """These take the place of the devices of their names."""
        self._views.update((device.name.encode(), device) for device in devices)
        self._granted.clear()

    def by_community(
        self, community: bytes, host: str, listener: bytes | None
    ) -> tuple[Grant, Served]:
        """The grant and view for a v1 or v2c request. Raises Denied."""
        known = self._granted.get((community, listener))
        if known and (known[0].allows is None or known[0].allows(host)):
            return known
        name, at, asked = community.partition(b"@")
        grant = self._communities.get(name)
        if grant is None:
            raise Denied("unknown community")
        if grant.allows and not grant.allows(host):
            raise Denied("the community is not for this address")
        if at and not asked:
            raise NoSuchDevice("no device has the name asked for")
        known = self._granted[community, listener] = grant, self._view(grant, asked, listener)
        return known

    def by_user(self, user: bytes, context: bytes, listener: bytes | None) -> tuple[Grant, Served]:
        """The grant and view for a user that has proved who it is. Raises Denied."""
        if user not in self._users:
            raise Denied("unknown user")
        return self._users[user], self._view(self._users[user], context, listener)

    def _view(self, grant: Grant, asked: bytes, listener: bytes | None) -> Served:
        name = asked or listener or grant.device or b""
        if grant.device and name != grant.device:
            raise OutsideView("the community or user is confined to another device")
        if listener and name != listener:
            raise OutsideView("this port serves another device")
        if name not in self._views:
            raise NoSuchDevice("no device has the name asked for")
        return self._views[name]
