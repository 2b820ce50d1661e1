"""How the gateway hands a site to a server, at the start and on each reload."""

from collections.abc import Collection
from typing import Protocol

from translator.config.model import Site


class Server(Protocol):
    """What the gateway needs of each of its servers."""

    async def listen(self, site: Site) -> None:
        """Close the ports that the site no longer names, then open those that it newly names.

        Ports and clients that stay are not disturbed. Raises ListenError, after which the gateway
        calls it again with the old site. Until `configure`, a new port answers nothing.
        """

    def configure(self, site: Site, changed: Collection[str] | None = None) -> None:
        """Serve this site from now on. The store holds exactly its devices by then.

        A device may have a new DeviceState under its old name, and may be online already.
        Only those that are `changed` (default: all) were added, removed or replaced. A pass over
        the thousands of others would keep clients waiting.
        """

    def renew(self, site: Site, names: Collection[str]) -> None:
        """As `configure`, in a later step of a large reload, which must be quick.

        Only these devices are new, and each is served at the same addresses as before.
        """

    async def close(self) -> None: ...
