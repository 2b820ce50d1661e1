"""The HTTP ports and their connections."""

import asyncio
import logging
import socket
import ssl

from aiohttp import web

from translator.config.model import Site
from translator.core.gateway import Gateway
from translator.core.schema import Endpoint
from translator.links.sockets import bind
from translator.web.routes import Routes

MAX_CONNECTIONS = 64
KEEP_ALIVE_SECONDS = 75.0
HANDSHAKE_SECONDS = 10.0
CLOSING_SECONDS = 0.5
ACCEPT_BACKOFF_SECONDS = 0.5

# aiohttp logs a traceback for each malformed request. Routes logs our own faults.
_SILENT = logging.Logger("aiohttp.server", logging.CRITICAL + 1)


class _Port:
    """One port. It accepts for itself, to bound handshakes and take a new certificate at once."""

    def __init__(self, routes: Routes, tls: ssl.SSLContext | None) -> None:
        self._is_configured = False
        self._tls = tls
        self._loop = asyncio.get_running_loop()
        self._runner = web.AppRunner(
            routes.application(self._admit),
            access_log=None,
            logger=_SILENT,
            keepalive_timeout=KEEP_ALIVE_SECONDS,
            shutdown_timeout=CLOSING_SECONDS,
            # Else the requests of clients that have gone would pile up, waiting for their turns.
            handler_cancellation=True,
        )
        self._clients: dict[web.RequestHandler, None] = {}
        """The longest idle first."""
        self._handshakes: dict[asyncio.Task[None], None] = {}
        """The oldest first."""
        self._backoff: asyncio.TimerHandle | None = None

    async def open(self, endpoint: Endpoint) -> None:
        self._socket = bind(endpoint, socket.SOCK_STREAM, "HTTP")
        await self._runner.setup()
        self._watch()

    def configure(self, tls: ssl.SSLContext | None) -> None:
        if (tls is None) != (self._tls is None):
            self._drop_all()
        self._tls, self._is_configured = tls, True

    async def close(self) -> None:
        if self._backoff:
            self._backoff.cancel()
        self._loop.remove_reader(self._socket.fileno())
        self._socket.close()
        self._is_configured = False
        self._drop_all()
        await self._runner.cleanup()

    @property
    def _http(self) -> web.Server:
        assert self._runner.server
        return self._runner.server

    def _watch(self) -> None:
        self._loop.add_reader(self._socket.fileno(), self._accept)

    def _accept(self) -> None:
        try:
            client, _ = self._socket.accept()
        except (BlockingIOError, ConnectionError):
            return
        except OSError:  # such as too many open files
            self._loop.remove_reader(self._socket.fileno())
            self._backoff = self._loop.call_later(ACCEPT_BACKOFF_SECONDS, self._watch)
            return
        self._make_room()
        task = asyncio.create_task(self._connect(client))
        self._handshakes[task] = None
        task.add_done_callback(lambda _: self._handshakes.pop(task, None))

    async def _connect(self, client: socket.socket) -> None:
        timeout = HANDSHAKE_SECONDS if self._tls else None
        try:
            await self._loop.connect_accepted_socket(
                self._http, client, ssl=self._tls, ssl_handshake_timeout=timeout
            )
        except OSError:
            client.close()

    def _make_room(self) -> None:
        for task in list(self._handshakes)[: -(MAX_CONNECTIONS - 1)]:
            del self._handshakes[task]
            task.cancel()
        connected = [client for client in self._http.connections if client.transport]
        self._clients = {client: None for client in self._clients if client in connected}
        # Those that have never asked anything go first.
        idlest = [client for client in connected if client not in self._clients]
        for client in (idlest + list(self._clients))[: -(MAX_CONNECTIONS - 1)]:
            _drop(client)

    def _drop_all(self) -> None:
        for task in self._handshakes:
            task.cancel()
        for client in self._http.connections:
            _drop(client)

    def _admit(self, request: web.Request) -> bool:
        self._clients.pop(request.protocol, None)
        self._clients[request.protocol] = None
        return self._is_configured


def _drop(client: web.RequestHandler) -> None:
    if client.transport:
        client.transport.abort()


class Listeners:
    """The ports of `http.listen`, which all give the same answers."""

    def __init__(self, gateway: Gateway) -> None:
        self._routes = Routes(gateway)
        self._ports: dict[Endpoint, _Port] = {}

    async def listen(self, site: Site) -> None:
        """Close and open ports. A new one answers 503 until `configure`."""
        for endpoint in [at for at in self._ports if at not in site.http.listen]:
            await self._ports.pop(endpoint).close()
        for endpoint in site.http.listen:
            if endpoint not in self._ports:
                port = _Port(self._routes, site.tls)
                await port.open(endpoint)
                self._ports[endpoint] = port

    def configure(self, site: Site) -> None:
        """Serve this site from now on."""
        for port in self._ports.values():
            port.configure(site.tls)
        if self._ports:
            self._routes.start(site)
        else:
            self._routes.stop()

    async def close(self) -> None:
        """Close every port, and stop sampling."""
        self._routes.stop()
        while self._ports:
            await self._ports.popitem()[1].close()
