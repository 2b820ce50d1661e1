"""The HTTP ports."""

import socket

from aiohttp import web

from translator.config.model import Site
from translator.core.gateway import Gateway
from translator.core.schema import Endpoint
from translator.links.sockets import bind


async def _health(_: web.Request) -> web.Response:
    return web.Response(text="ok\n")


class Listeners:
    def __init__(self, gateway: Gateway) -> None:
        application = web.Application()
        application.router.add_get("/healthz", _health)
        self._runner = web.AppRunner(application, access_log=None)
        self._ports: dict[Endpoint, web.SockSite] = {}

    async def listen(self, site: Site) -> None:
        if self._runner.server is None:
            await self._runner.setup()
        for endpoint in [at for at in self._ports if at not in site.http.listen]:
            await self._ports.pop(endpoint).stop()
        for endpoint in site.http.listen:
            if endpoint not in self._ports:
                sock = bind(endpoint, socket.SOCK_STREAM, "HTTP")
                self._ports[endpoint] = web.SockSite(self._runner, sock)
                await self._ports[endpoint].start()

    def configure(self, site: Site) -> None:
        pass

    async def close(self) -> None:
        await self._runner.cleanup()
