"""The BACnet/IP server as the agent sees it. bacpypes3 is imported when a site first needs it."""

from __future__ import annotations

import asyncio
import importlib
from collections.abc import Collection
from typing import TYPE_CHECKING

from translator.bacnet.link import Link
from translator.config.model import Site
from translator.core.gateway import Gateway

if TYPE_CHECKING:
    from translator.bacnet.application import Application


class BacnetServer:
    """Holds the link and the application, and moves them from site to site."""

    def __init__(self, gateway: Gateway) -> None:
        self.link: Link | None = None
        self._gateway = gateway
        self._application: Application | None = None
        self._leaving: asyncio.Task[None] | None = None

    async def listen(self, site: Site) -> None:
        """A port that the site no longer has stays until its subscribers have been told."""
        if self._leaving:
            await self._leaving
        if site.bacnet is None:
            if self._application is None or not self._application.is_serving:
                self._close_link()
            return
        if self._application is None:
            # It takes a while, for which the other servers need not wait.
            name = "translator.bacnet.application"
            module = await asyncio.to_thread(importlib.import_module, name)
            self._application = module.Application(self._gateway)
        if self.link is None or self.link.interface != site.bacnet.listen:
            self._close_link()
            self.link = Link(self._gateway, site.bacnet.listen)

    def configure(self, site: Site, changed: Collection[str] | None = None) -> None:
        if site.bacnet is None:
            self._leave()
        elif self._application and self.link:
            self._application.configure(site, self.link)

    def renew(self, site: Site, names: Collection[str]) -> None:
        """Serve these devices anew."""
        self.configure(site)

    async def close(self) -> None:
        self._leave()
        if self._leaving:
            await self._leaving
        self._close_link()

    def _leave(self) -> None:
        if self._application and self._application.is_serving:
            self._application.withdraw()
            self._leaving = asyncio.create_task(self._finish(self._application))

    async def _finish(self, application: Application) -> None:
        await application.finish()
        self._close_link()

    def _close_link(self) -> None:
        if self.link:
            self.link.close()
        self.link = None
