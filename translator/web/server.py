"""The HTTP server. aiohttp is loaded only once a site has `http.listen`."""

from collections.abc import Collection
from typing import TYPE_CHECKING

from translator.config.model import Site
from translator.core.gateway import Gateway

if TYPE_CHECKING:
    from translator.web.listeners import Listeners


class WebServer:
    """The status page, as one of the gateway's servers."""

    def __init__(self, gateway: Gateway) -> None:
        self._gateway = gateway
        self._listeners: Listeners | None = None

    async def listen(self, site: Site) -> None:
        """Open and close ports to suit the site."""
        if site.http.listen and self._listeners is None:
            from translator.web.listeners import Listeners

            self._listeners = Listeners(self._gateway)
        if self._listeners:
            await self._listeners.listen(site)

    def configure(self, site: Site, changed: Collection[str] | None = None) -> None:
        """Serve this site from now on."""
        if self._listeners:
            self._listeners.configure(site)

    def renew(self, site: Site, names: Collection[str]) -> None:
        """Serve these devices anew."""
        self.configure(site)

    async def close(self) -> None:
        """Close every port."""
        if self._listeners:
            await self._listeners.close()
