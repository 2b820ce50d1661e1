"""The HTTP ports and their connections."""

import asyncio
import logging
import socket

from aiohttp import web

from translator.config.model import Site
from translator.core.gateway import Gateway
from translator.core.schema import Endpoint
from translator.links.sockets import bind
from translator.web.routes import Routes

MOST_CONNECTIONS = 64
KEEP_ALIVE = 75.0
LAST_REQUESTS = 0.5

# aiohttp logs a traceback for each malformed request. Routes logs our own faults.
_SILENT = logging.Logger("aiohttp.server", logging.CRITICAL + 1)


class _Port:
    def __init__(self, routes: Routes) -> None:
        self.site: Site | None = None
        self._routes = routes
        self._http = web.Server(
            self._answer, access_log=None, logger=_SILENT, keepalive_timeout=KEEP_ALIVE
        )
        self._clients: dict[web.RequestHandler, None] = {}
        """The longest idle first."""

    async def open(self, endpoint: Endpoint) -> None:
        sock = bind(endpoint, socket.SOCK_STREAM, "HTTP")
        self._listener = await asyncio.get_running_loop().create_server(self._accept, sock=sock)

    async def close(self) -> None:
        self._listener.close()
        self.site = None
        for client in self._http.connections:
            _drop(client)
        await self._http.shutdown(LAST_REQUESTS)

    def _accept(self) -> web.RequestHandler:
        connected = [client for client in self._http.connections if client.transport]
        self._clients = {client: None for client in self._clients if client in connected}
        # Those that have never asked anything go first.
        idlest = [client for client in connected if client not in self._clients]
        for client in (idlest + list(self._clients))[: -(MOST_CONNECTIONS - 1)]:
            _drop(client)
        return self._http()

    async def _answer(self, request: web.BaseRequest) -> web.StreamResponse:
        self._clients.pop(request.protocol, None)
        self._clients[request.protocol] = None
        return await self._routes.answer(request, self.site)


def _drop(client: web.RequestHandler) -> None:
    if client.transport:
        client.transport.abort()


class Listeners:
    def __init__(self, gateway: Gateway) -> None:
        self._routes = Routes(gateway)
        self._ports: dict[Endpoint, _Port] = {}

    async def listen(self, site: Site) -> None:
        for endpoint in [at for at in self._ports if at not in site.http.listen]:
            await self._ports.pop(endpoint).close()
        for endpoint in site.http.listen:
            if endpoint not in self._ports:
                port = _Port(self._routes)
                await port.open(endpoint)
                self._ports[endpoint] = port

    def configure(self, site: Site) -> None:
        for port in self._ports.values():
            port.site = site
        if self._ports:
            self._routes.trends.start()
        else:
            self._routes.trends.stop()

    async def close(self) -> None:
        self._routes.trends.stop()
        while self._ports:
            await self._ports.popitem()[1].close()
